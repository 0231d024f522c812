// Package format reads and writes instances, tours and results, and the lines
// of the pricing protocol.
//
// [Read] tells an instance's format from its content: TSPLIB with its VRPLIB,
// OPLib and SPPRCLIB dialects, the plain layouts of Roberti, Solomon, Cordeau,
// Chao, Archetti and Tsiligirides, a table such as CSV, or JSON.
// Any input may be compressed with gzip, and be in
// UTF-8, UTF-16, UTF-32 or Windows-1252.
//
// # Limits
//
// A file holds at most 256 MiB, before and after gzip, of which 2,000,000 lines
// and 32 MiB may be empty lines or comments. An instance has at most
// 1,000,000 nodes, or 10,000 with a matrix. A table has at most 20,000
// columns, and JSON nests at most 32 deep. A number has at most 100 characters
// and lies within ±[cptp.MaxMagnitude].
package format
