package main

import (
	"context"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cache"
	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/separation"
)

// cacheFlags are the flags that keep cuts between runs.
type cacheFlags struct {
	dir      string
	maxBytes int64
}

func (f *cacheFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(flagOf(&f.dir, "DIR", parseText), "cache", "keep cuts in this folder, so that later runs start warm")
	flags.Var(flagOf(&f.maxBytes, "SIZE", parseBytes), "cache-limit", "evict the oldest cuts beyond this size (default 32MB)")
}

// attach gives the options the store, if one is asked for. The function that it
// returns closes the store and warns of its first trouble. Waiting until then
// keeps the warning out of a progress line.
func (f *cacheFlags) attach(a *app, opts *cptp.Options) (detach func(), err error) {
	if f.dir == "" {
		if f.maxBytes != 0 {
			return nil, usagef("--cache-limit needs --cache")
		}
		return func() {}, nil
	}
	var first sync.Once
	var trouble error
	note := func(err error) { first.Do(func() { trouble = err }) }
	store, err := cache.Open(cache.Options{Dir: f.dir, MaxBytes: f.maxBytes, Warn: note})
	if err != nil {
		return nil, usagef("--cache-limit: %w", err)
	}
	opts.Cuts = &thriftyStore{CutStore: store}
	return func() {
		if note(store.Close()); trouble != nil {
			a.warnf("%v", trouble)
		}
	}, nil
}

// saveTimes is how many times as long as its load a solve must take to be worth a save, which takes longer still.
const saveTimes = 50

// A thriftyStore spares a quick solve the save, if the store had cuts for it.
type thriftyStore struct {
	cptp.CutStore
	saveFrom sync.Map // a time by key
}

func (s *thriftyStore) Load(ctx context.Context, key [32]byte) []separation.Cut {
	start := time.Now()
	cuts := s.CutStore.Load(ctx, key)
	if len(cuts) > 0 {
		s.saveFrom.Store(key, start.Add(saveTimes*time.Since(start)))
	}
	return cuts
}

func (s *thriftyStore) Save(ctx context.Context, key [32]byte, cuts []separation.Cut) {
	if from, _ := s.saveFrom.Load(key); from == nil || time.Now().After(from.(time.Time)) {
		s.CutStore.Save(ctx, key, cuts)
	}
}
