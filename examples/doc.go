// Package examples holds two masters for column generation: gomaster calls the
// Go API, and python/master.py talks to cptp price. Its tests run both, and the
// commands of the guides to pricing, variants and formats.
package examples
