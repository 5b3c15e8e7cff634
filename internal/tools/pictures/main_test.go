package main

import (
	"testing"

	"github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster"
)

func TestTheManualShowsWhatTheProductDraws(t *testing.T) {
	t.Chdir(testkit.Repo("."))
	for name, drawn := range pictures {
		if testkit.Art(testkit.Must(raster.Open("docs/images/"+name, nil))) != testkit.Art(drawn()) {
			t.Errorf("%s is stale: go run ./internal/tools/pictures", name)
		}
	}
}
