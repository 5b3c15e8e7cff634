package main

import (
	"crypto/md5"
	"fmt"
	"strings"
)

// debianPlaces are where files go that do not belong with the documents.
var debianPlaces = map[string]string{
	"lcdimg":                  "usr/bin/lcdimg",
	"LICENSE":                 "usr/share/doc/lcdimg/copyright",
	manualName:                "usr/share/man/man1/lcdimg.1.gz",
	"completions/lcdimg.bash": "usr/share/bash-completion/completions/lcdimg",
	"completions/lcdimg.zsh":  "usr/share/zsh/vendor-completions/_lcdimg",
	"completions/lcdimg.fish": "usr/share/fish/vendor_completions.d/lcdimg.fish",
}

const controlForm = `Package: lcdimg
Version: %s
Architecture: %s
Maintainer: The lcdimg project
Installed-Size: %d
Section: graphics
Priority: optional
Description: pictures, text and fonts to the bytes that a small LCD wants
 lcdimg converts pictures, text and fonts for small LCD and OLED controllers.
 It writes source code and binaries, and has an emulator and a studio in the
 browser.
`

// debOf returns a Debian package: an ar archive of a version mark, the package's description and its files.
func debOf(files []entry, version, cpu string) (entry, error) {
	files = renamed(files, func(path string) string {
		if place, isSpecial := debianPlaces[path]; isSpecial {
			return place
		}
		return "usr/share/doc/lcdimg/" + path
	})
	var sums []byte
	size := 0
	for i := range files {
		f := &files[i]
		if strings.HasSuffix(f.path, ".gz") {
			f.data = gzipped(f.data)
		}
		sums = fmt.Appendf(sums, "%x  %s\n", md5.Sum(f.data), f.path)
		size += len(f.data)
	}
	if cpu == "arm" {
		cpu = "armhf"
	}
	// To dpkg, a hyphen starts a revision, and a tilde sorts a preview before its release.
	description := fmt.Appendf(nil, controlForm, strings.ReplaceAll(version, "-", "~"), cpu, (size+1023)/1024)
	control, err := tarOf([]entry{{path: "control", data: description}, {path: "md5sums", data: sums}})
	if err != nil {
		return entry{}, err
	}
	data, err := tarOf(files)
	if err != nil {
		return entry{}, err
	}
	deb := appendMember([]byte("!<arch>\n"), "debian-binary", []byte("2.0\n"))
	deb = appendMember(deb, "control.tar.gz", control)
	deb = appendMember(deb, "data.tar.gz", data)
	return entry{path: fmt.Sprintf("lcdimg_%s_%s.deb", version, cpu), data: deb}, nil
}

// appendMember adds a file to an ar archive: its name, time, owner, group, mode and size, and its bytes padded to even.
func appendMember(archive []byte, name string, data []byte) []byte {
	archive = fmt.Appendf(archive, "%-16s%-12d%-6d%-6d%-8s%-10d`\n", name, stamp.Unix(), 0, 0, "100644", len(data))
	archive = append(archive, data...)
	if len(data)%2 == 1 {
		archive = append(archive, '\n')
	}
	return archive
}
