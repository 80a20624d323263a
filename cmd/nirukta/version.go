package main

import (
	_ "embed"
	"runtime/debug"
	"strings"
)

//go:embed VERSION
var baseVersion string

// release is set at link time by the release build.
var release string

// version returns the number in the file VERSION, with the commit where the build knows it.
func version() string {
	if release != "" {
		return release
	}
	version := strings.TrimSpace(baseVersion)
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				version += "+" + setting.Value[:min(len(setting.Value), 7)]
			}
		}
	}
	return version
}
