package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"time"
)

// pollTime is short enough to feel instant. Polling also sees the editors that
// save by renaming, and works on network and container mounts.
const pollTime = 150 * time.Millisecond

func (b *builder) keepBuilding() error {
	for {
		started := time.Now()
		if err := b.build(); err != nil {
			if errors.Is(err, errInterrupted) {
				return err
			}
			say("%v", err)
		}
		say("watching for changes")
		seen, newest := b.fingerprint()
		// A file that was saved during the build may have been read too early.
		for stale := newest.After(started) && newest.Before(time.Now()); !stale; {
			time.Sleep(pollTime)
			now, _ := b.fingerprint()
			stale = now != seen
		}
		time.Sleep(pollTime / 3) // let the editor finish
	}
}

func (b *builder) fingerprint() (state string, newest time.Time) {
	var all strings.Builder
	for _, path := range b.watched {
		if info, err := os.Stat(path); err == nil {
			if fmt.Fprint(&all, info.Size(), info.ModTime().UnixNano()); info.ModTime().After(newest) {
				newest = info.ModTime()
			}
		}
		all.WriteByte(';')
	}
	return all.String(), newest
}
