package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// postponeFirstCollection lets the heap grow to 16 MiB, not 4, before garbage is first collected. Most runs end
// sooner, and so never pay for starting the collector. From then on it runs at its usual pace, so that
// large pictures take no more memory.
func postponeFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(400)
	// The first collection finds this object dead. It is too large to share its memory with a live one.
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
