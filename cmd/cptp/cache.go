package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/prizetour/prizetour/cache"
	"github.com/prizetour/prizetour/internal/jsonout"
)

type cacheCommand struct {
	*app
	dir  string
	json bool
}

func (a *app) addCache(root *cobra.Command) {
	c := &cacheCommand{app: a}
	cmd := &cobra.Command{
		Use:   "cache",
		Short: "Inspect or clear the cuts that --cache keeps",
		Example: `  cptp solve samples/rich-100.vrp --engine branchcut --cache cuts
  cptp cache stats cuts
  cptp cache clear cuts`,
		Args: takes(),
		RunE: func(*cobra.Command, []string) error { return usagef("stats or clear is missing") },
	}
	cmd.PersistentFlags().Var(flagOf(&c.dir, "DIR", parseText), "cache", "the folder, in place of the argument")
	stats := &cobra.Command{Use: "stats DIR", Short: "Count the cuts in a cache", RunE: c.withStore(c.stats)}
	stats.Flags().BoolVar(&c.json, "json", false, "print one JSON object in place of the summary")
	cmd.AddCommand(stats, &cobra.Command{Use: "clear DIR", Short: "Remove a cache's cuts, and no other file", RunE: c.withStore(c.clear)})
	root.AddCommand(cmd)
}

// withStore does work on the store that the argument or --cache names.
func (c *cacheCommand) withStore(work func(context.Context, *cache.Store) error) func(*cobra.Command, []string) error {
	return action(func(ctx context.Context, args []string) error {
		if c.dir == "" && len(args) > 0 {
			c.dir, args = args[0], args[1:]
		}
		if c.dir == "" {
			return usagef("DIR is missing")
		}
		if len(args) > 0 {
			return usagef("unexpected argument %q", args[0])
		}
		store, err := cache.Open(cache.Options{Dir: c.dir})
		if err != nil {
			return err
		}
		return errors.Join(work(ctx, store), store.Close())
	})
}

func (c *cacheCommand) stats(ctx context.Context, store *cache.Store) error {
	stats, err := store.Stats(ctx)
	if err != nil {
		return err
	}
	total, byName, parts := 0, map[string]int{}, []string{}
	for _, family := range slices.Sorted(maps.Keys(stats.Cuts)) {
		count := stats.Cuts[family]
		total, byName[family.String()] = total+count, count
		parts = append(parts, fmt.Sprintf("%d %s", count, family))
	}
	if c.json {
		var j jsonout.Writer
		j.Object(func() {
			j.Key("bytes").Number(float64(stats.Bytes))
			j.Key("cuts").Object(func() {
				for _, name := range slices.Sorted(maps.Keys(byName)) {
					j.Key(name).Int(byName[name])
				}
			})
			j.Key("keys").Int(stats.Keys)
		})
		return j.WriteLine(c.stdout)
	}
	var s summary
	s.add("Cache", "%s", c.dir)
	s.add("Keys", "%d", stats.Keys)
	if total == 0 {
		s.add("Cuts", "0")
	} else {
		s.add("Cuts", "%d (%s)", total, strings.Join(parts, ", "))
	}
	s.add("Size", "%s", plural(int(stats.Bytes), "byte"))
	return s.print(c.stdout)
}

func (c *cacheCommand) clear(ctx context.Context, store *cache.Store) error {
	if err := store.Clear(ctx); err != nil {
		return err
	}
	_, err := fmt.Fprintf(c.stdout, "The cache in %s is empty.\n", printable(c.dir))
	return err
}
