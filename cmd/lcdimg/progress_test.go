package main

import (
	"strings"
	"testing"
	"time"
)

func TestProgressShowsOnlyOnceTheWorkIsSlow(t *testing.T) {
	var shown strings.Builder
	now := time.Unix(0, 0)
	p := newProgress(&shown, 2)
	p.set(0, 1, 2)
	if shown.Len() > 0 {
		t.Fatalf("off a terminal it shows %q", &shown)
	}
	p.w, p.now, p.next = &shown, func() time.Time { return now }, now.Add(progressDelay)
	p.set(0, 1, 4) // too early
	now = now.Add(progressDelay)
	p.set(0, 2, 4)
	p.set(0, 4, 4) // too soon after the last
	now = now.Add(progressPeriod)
	p.set(0, 1, 4) // a second pass does not go back
	p.set(1, 1, 2)
	p.finish()
	if want := "\rconverting: 25%, 0 of 2 assets\rconverting: 75%, 1 of 2 assets\r\x1b[K"; shown.String() != want {
		t.Errorf("%q, want %q", &shown, want)
	}
}
