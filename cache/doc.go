// Package cache keeps cuts in Badger, on disk or in memory, so that later solves
// and pricing calls start warm. A [Store] is a cptp.CutStore.
//
// Cuts depend on nodes, demands and load limits, never on costs or prizes. The
// solver checks every cut that it loads, so a store can make a solve slower but
// never wrong. Goroutines and processes can share a store.
//
// Badger trusts its files: on a damaged one, or on a full disk, it may end the
// process from a goroutine of its own. So it is shown only files whose checksums
// match, and only to read: tables are added with ordinary writes. The files and
// records are described in docs/cache.md.
package cache
