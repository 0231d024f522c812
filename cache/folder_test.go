package cache

import (
	"maps"
	"os"
	"path/filepath"
	"testing"
)

func TestOtherFilesAreLeftAlone(t *testing.T) {
	foreign := map[string]string{
		"notes.txt": "mine", "MANIFEST": "mine", "KEYREGISTRY": "mine", "LOCK": "1", "SEAL": "mine",
		"000001.sst": "mine", "000001.vlog": "mine", "00001.mem": "", "badger-1/000001.sst": "mine",
	}
	dir := withFiles(t, t.TempDir(), foreign)
	s := open(t, dir, leastMaxBytes)
	s.fill(0, 0, 500)
	inside := map[string]string{
		folderName + "/000001.sst":           "mine",
		folderName + "/badger-1/notes.txt":   "mine",
		folderName + "/badger-copy/MANIFEST": "mine",
	}
	withFiles(t, dir, inside)
	maps.Copy(foreign, inside)

	s.fill(1, 8, 500)
	s.holds(8, 8, 500)
	withFiles(t, dir, map[string]string{folderName + "/" + sealName: "damaged"})
	s.fill(0, 0, 500)
	s.warned("damaged")
	must(t, s.Clear(t.Context()))
	foreign[folderName+"/"+markerPrefix+"1"] = ""
	equal(t, "the files", contents(t, dir), foreign)
}

func TestLinksAreNotFollowed(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir, 0)
	s.fill(0, 0, 5)
	database, moved := filepath.Join(dir, folderName, "badger-1"), filepath.Join(t.TempDir(), "moved")
	must(t, os.Rename(database, moved))
	if err := os.Symlink(moved, database); err != nil {
		t.Skipf("cannot make a link: %v", err)
	}
	before := contents(t, moved)
	s.fill(1, 1, 5)
	s.warned("not a folder")
	s.holds(1, 1, 5)
	must(t, s.Clear(t.Context()))
	equal(t, "the files", contents(t, moved), before)
}

func TestAFolderThatIsNotOursIsUntouched(t *testing.T) {
	newer := contents(t, "testdata/format1")
	newer[folderName+"/"+markerPrefix+"2"] = ""
	newer[folderName+"/badger-1/00001.mem"] = "theirs"
	for cause, files := range map[string]map[string]string{
		"newer version": newer,
		"other files":   {folderName + "/SEAL": "mine", folderName + "/badger-1/000001.sst": "mine"},
		folderName:      {folderName: "a file"},
	} {
		t.Run(cause, func(t *testing.T) {
			dir := withFiles(t, t.TempDir(), files)
			s := open(t, dir, 0)
			equal(t, "the cuts loaded", s.solves(), 0)
			s.warned(cause, cause)
			_, err := s.Stats(t.Context())
			equal(t, "Stats fails", err != nil, true)
			equal(t, "Clear fails", s.Clear(t.Context()) != nil, true)
			equal(t, "the files", contents(t, dir), files)
		})
	}
}
