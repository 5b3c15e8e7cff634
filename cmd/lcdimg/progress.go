package main

import (
	"fmt"
	"io"
	"sync"
	"time"
)

// progress shows on a terminal how far some jobs are, once they have taken long enough to need it.
type progress struct {
	w   io.Writer // nil off a terminal
	now func() time.Time

	mu       sync.Mutex
	percents []int // of each job
	sum      int
	finished int
	next     time.Time
	isShown  bool
}

const (
	progressDelay  = 500 * time.Millisecond
	progressPeriod = 100 * time.Millisecond
)

func newProgress(w io.Writer, jobs int) *progress {
	p := &progress{now: time.Now, percents: make([]int, jobs), next: time.Now().Add(progressDelay)}
	if _, isTerminal := terminalOf(w); isTerminal {
		p.w = w
	}
	return p
}

// set records how far a job is. It never goes back, as a job that dithers twice would.
func (p *progress) set(job, done, total int) {
	if p.w == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	percent := int(100 * int64(done) / int64(max(total, 1)))
	if percent <= p.percents[job] {
		return
	}
	p.sum += percent - p.percents[job]
	p.percents[job] = percent
	if percent == 100 {
		p.finished++
	}
	if p.now().Before(p.next) {
		return
	}
	line := fmt.Sprintf("converting: %d%%", p.sum/len(p.percents))
	if len(p.percents) > 1 {
		line += fmt.Sprintf(", %d of %d assets", p.finished, len(p.percents))
	}
	_, _ = fmt.Fprint(p.w, "\r"+line) // progress is not worth a failure
	p.isShown = true
	p.next = p.now().Add(progressPeriod)
}

// finish clears the line.
func (p *progress) finish() {
	if p.isShown {
		_, _ = fmt.Fprint(p.w, "\r\x1b[K")
	}
}
