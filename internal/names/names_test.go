package names

import (
	"strings"
	"testing"
)

func TestMatch(t *testing.T) {
	known := []string{"floyd-steinberg", "best", "py", "ssd1815", "ssd1850"}
	if got, err := Match("name", " Floyd_Steinberg", known); got != "floyd-steinberg" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	for typed, want := range map[string]string{
		"floyd": `mean "floyd-steinberg"`, "bets": `mean "best"`, "sdd1850": `mean "ssd1850"`,
		"xyzzy": `"xyzzy": the choices`, "jpg": `"jpg": the choices`,
	} {
		if _, err := Match("name", typed, known); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", typed, err)
		}
	}
}
