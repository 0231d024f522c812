package main

import (
	"runtime/debug"
	"testing"
)

func TestBuildsAreNamed(t *testing.T) {
	for module, want := range map[string]string{
		"(devel)": unversioned, "v1.1.0": "v1.1.0", "v0.0.0-20260101000000-0123456789ab+dirty": "v" + release + "+0123456789ab.dirty",
	} {
		equal(t, buildName(&debug.BuildInfo{Main: debug.Module{Version: module}}), want)
	}
}

func TestAllFilesStateTheSameRelease(t *testing.T) {
	contains(t, content(t, "../../python/pyproject.toml"), `version = "`+release+`"`)
	contains(t, content(t, "../../CITATION.cff"), "version: "+release)
	contains(t, content(t, "../../CHANGELOG.md"), "## "+release)
}
