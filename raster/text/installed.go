package text

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/lcdimg/lcdimg/internal/names"
	"github.com/lcdimg/lcdimg/raster/text/internal/fontfile"
)

// FindFont finds an installed TTF, OTF or TTC font by its name, such as "DejaVu Sans
// Bold", and returns what OpenFont takes. Case, spaces and hyphens do not count. A
// family's name alone means its regular style.
//
// It reads the names of the fonts in the system's usual folders each time, and
// writes nothing. Of equal matches the user's own font wins, and then the first by path.
func FindFont(name string) (path string, o FontOptions, err error) {
	var best candidate
	var known []string
	key := fontfile.Key(name)
	for _, file := range fontFiles(fontFolders(runtime.GOOS)) {
		for _, c := range candidatesIn(file) {
			if c.rank > best.rank && key != "" && fontfile.Key(c.name) == key {
				best = c
			}
			if c.rank != byAlias {
				known = append(known, c.name)
			}
		}
		if best.rank == byStyle {
			break
		}
	}
	if best.rank == 0 {
		return "", o, notInstalled(name, known)
	}
	return best.path, best.options, nil
}

// candidate is one name of an installed font.
type candidate struct {
	name, path string
	options    FontOptions
	rank       int
}

// The ranks, from the worst match up. A font of one style has better hints than a variable one.
const (
	byFamilyAlone = iota + 1
	byAlias
	byInstance
	byStyle
)

func isRegular(style string) bool {
	return slices.Contains([]string{"regular", "book", "roman", "normal"}, fontfile.Key(style))
}

func candidatesIn(path string) (all []candidate) {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }() // only read
	for index, d := range fontfile.Describe(file) {
		add := func(name, style string, rank int) {
			all = append(all, candidate{name, path, FontOptions{Index: index, Style: style}, rank})
		}
		addStyle := func(style, asked string, rank int) {
			add(d.Family+" "+style, asked, rank)
			if isRegular(style) {
				add(d.Family, asked, rank)
				add(d.Family+" Regular", asked, rank)
			}
		}
		if d.Instances == nil {
			addStyle(d.Style, "", byStyle)
		}
		for _, style := range d.Instances {
			addStyle(style, style, byInstance)
		}
		for _, alias := range d.Aliases {
			add(alias, "", byAlias)
		}
		add(d.Family, "", byFamilyAlone)
	}
	return all
}

// notInstalled suggests the nearest name, or else the styles of the family, or the names that hold the text.
func notInstalled(name string, known []string) error {
	slices.SortFunc(known, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	known = slices.Compact(known)
	var near []string
	if nearest := names.Nearest(name, known); nearest != "" {
		near = append(near, nearest)
	}
	for words := strings.Fields(name); len(words) > 0 && near == nil; words = words[:len(words)-1] {
		part := fontfile.Key(strings.Join(words, ""))
		for _, other := range known {
			if len(part) > 2 && strings.Contains(fontfile.Key(other), part) {
				near = append(near, other)
			}
		}
	}
	if near == nil {
		return fmt.Errorf("no installed font is named %q: give the path of its file", name)
	}
	const most = 6
	return fmt.Errorf("no installed font is named %q: did you mean \"%s\"?",
		name, strings.Join(near[:min(len(near), most)], `", "`))
}

// fontFolders returns where a system keeps fonts, the user's own first.
func fontFolders(system string) (folders []string) {
	add := func(root, below string) {
		if root != "" {
			folders = append(folders, filepath.Join(root, below))
		}
	}
	home := os.Getenv("HOME")
	switch system {
	case "windows":
		add(os.Getenv("LOCALAPPDATA"), "Microsoft/Windows/Fonts")
		add(cmp.Or(os.Getenv("WINDIR"), `C:\Windows`), "Fonts")
	case "darwin":
		add(home, "Library/Fonts")
		folders = append(folders, "/Library/Fonts", "/System/Library/Fonts")
	default:
		add(os.Getenv("XDG_DATA_HOME"), "fonts")
		add(home, ".local/share/fonts")
		add(home, ".fonts")
		for _, root := range filepath.SplitList(cmp.Or(os.Getenv("XDG_DATA_DIRS"), "/usr/local/share:/usr/share")) {
			add(root, "fonts")
		}
	}
	return folders
}

// fontFiles lists the fonts in some folders and below them, in order. It follows links, to each folder once.
func fontFiles(folders []string) (paths []string) {
	seen := map[string]bool{}
	var visit func(path string)
	visit = func(path string) {
		info, err := os.Stat(path)
		if err != nil {
			return
		}
		isFont := slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc"}, strings.ToLower(filepath.Ext(path)))
		if isFont && info.Mode().IsRegular() {
			paths = append(paths, path)
		}
		if !info.IsDir() {
			return
		}
		target, err := filepath.EvalSymlinks(path)
		if err != nil || seen[target] {
			return
		}
		seen[target] = true
		entries, _ := os.ReadDir(path) // a folder that cannot be read has no fonts for us
		for _, entry := range entries {
			visit(filepath.Join(path, entry.Name()))
		}
	}
	for _, folder := range folders {
		visit(folder)
	}
	return paths
}
