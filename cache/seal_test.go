package cache

import (
	"errors"
	"maps"
	"path"
	"strings"
	"testing"
)

func TestDamageGivesOneWarningAndHeals(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	open(t, dir, 0).solves()
	sound := contents(t, dir)
	harms := map[string]func(string) string{
		"emptied":     func(string) string { return "" },
		"truncated":   func(s string) string { return s[:len(s)/2] },
		"overwritten": func(s string) string { return strings.Repeat("\xff", len(s)) },
		"one bit":     func(s string) string { return s[:len(s)/2] + string([]byte{s[len(s)/2] ^ 1}) + s[len(s)/2+1:] },
		"deleted":     nil,
	}
	harmed := 0
	for name, content := range sound {
		for kind, harm := range harms {
			// A store without a seal is just empty.
			if content == "" || harm == nil && path.Base(name) == sealName {
				continue
			}
			harmed++
			t.Run(path.Base(name)+" "+kind, func(t *testing.T) {
				files := maps.Clone(sound)
				if delete(files, name); harm != nil {
					files[name] = harm(content)
				}
				dir := withFiles(t, t.TempDir(), files)
				s := open(t, dir, 0)
				_, err := s.Stats(t.Context())
				equal(t, "Stats finds the damage", errors.Is(err, errDamaged), true)
				equal(t, "the files after Stats", contents(t, dir), files)
				equal(t, "the cuts loaded", s.solves(), 0)
				s.warned(path.Base(name))
				equal(t, "the next solve is warm", s.solves() > 0, true)
			})
		}
	}
	equal(t, "the cases", harmed, 4*len(harms)-1)
}

func TestAnUnsealedWriteIsUndone(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, 0)
	s.fill(0, 0, 5)
	sealed := contents(t, dir)
	s.fill(1, 1, 5)
	const database = folderName + "/badger-1/"
	withFiles(t, dir, map[string]string{
		folderName + "/" + sealName:       sealed[folderName+"/"+sealName],
		folderName + "/badger-2/MANIFEST": "",
		database + "00001.mem":            "",
		database + "000001.vlog":          "",
		database + "000003.sst":           "half a tab",
		database + "DISCARD":              "",
	})
	s.holds(0, 0, 5)
	equal(t, "the files", contents(t, dir), sealed)
	withFiles(t, dir, map[string]string{folderName + "/" + sealDraftName: "badg"})
	s.fill(1, 1, 5)
	s.holds(0, 1, 5)
}

func TestASealNamesOnlyOurFiles(t *testing.T) {
	for _, s := range []seal{{"..", nil}, {"badger-1", map[string]digest{"../MANIFEST": {}}}} {
		if _, ok := decodeSeal(s.encode()); ok {
			t.Errorf("%v was accepted", s)
		}
	}
}
