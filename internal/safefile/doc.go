// Package safefile writes files so that a failure loses nothing, and locks them.
//
// New content goes to a hidden draft beside its target, which is then renamed.
// So a full disk or a kill leaves the old file or none, and never a stump.
package safefile
