package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/internal/tools/testpanels"
	"github.com/lcdimg/lcdimg/panel"
)

// Each trace is what u8g2 sends for the profile of that name.
func TestU8g2sTracesShowTheirPictures(t *testing.T) {
	sample := testpanels.Sample()
	for _, trace := range Glob(t, Corpus(t, "driver-traces")+"/*.trace") {
		name := strings.TrimSuffix(filepath.Base(trace), ".trace")
		t.Run(name, func(t *testing.T) {
			p := Must(panel.Lookup(name))
			if !slices.ContainsFunc(sample, func(q panel.Panel) bool { return q.Name == p.Name }) {
				Slow(t)
			}
			succeeds(t, "emulate %s --panel %s --expect %s.png", trace, name, strings.TrimSuffix(trace, ".trace"))
		})
	}
}

func TestEachPanelHasOneLineInTheList(t *testing.T) {
	_, out, _ := call("panels")
	var listed, known []string
	for line := range strings.Lines(out) {
		if words := strings.Fields(line); len(words) > 0 {
			listed = append(listed, words[0]+" "+words[1])
		}
	}
	for _, p := range panel.All() {
		known = append(known, p.Name+" "+string(p.Controller))
	}
	slices.Sort(known)
	if listed[0] != "NAME CONTROLLER" || !slices.Equal(slices.Sorted(slices.Values(listed[1:])), known) {
		t.Error(out)
	}
}
