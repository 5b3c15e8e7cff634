package main

import (
	"fmt"
	"os"
	"sync"
	"time"
)

// progress counts assets on a terminal, once a build has taken long enough to need it.
type progress struct {
	mu          sync.Mutex
	done, total int
	next        time.Time // zero off a terminal
	shown       bool
}

func newProgress(total int) *progress {
	p := &progress{total: total}
	if isTerminal(os.Stderr) {
		p.next = time.Now().Add(300 * time.Millisecond)
	}
	return p
}

func (p *progress) step() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.done++; !p.next.IsZero() && time.Now().After(p.next) {
		fmt.Fprintf(os.Stderr, "\r%d of %d assets", p.done, p.total)
		p.shown, p.next = true, time.Now().Add(100*time.Millisecond)
	}
}

func (p *progress) finish() {
	if p.shown {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
	}
}
