// Package examples holds masters for column generation: gomaster calls the Go
// API, and python/master.py and python/branch_cut_price.py talk to cptp price.
// Its tests run them, and the commands of the guides to pricing, variants and formats.
package examples
