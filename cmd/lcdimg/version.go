package main

import (
	"runtime/debug"
	"strings"
)

// packagedVersion is set by the linker in a package; see internal/tools/packages.
var packagedVersion string

func version() string {
	if packagedVersion != "" {
		return packagedVersion
	}
	info, ok := debug.ReadBuildInfo()
	if ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "0.1.0-dev"
}
