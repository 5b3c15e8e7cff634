package dither

// progress counts the rows of all frames for Options.Progress.
type progress struct {
	report  func(done, total int) // may be nil
	total   int
	earlier int // the rows of the frames before this one
	done    int
}

// reach says that so many rows of this frame are done.
func (p *progress) reach(rows int) {
	if p.report == nil || p.earlier+rows <= p.done {
		return
	}
	p.done = p.earlier + rows
	p.report(p.done, p.total)
}
