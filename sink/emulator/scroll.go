package emulator

import (
	"fmt"
	"slices"
	"time"
)

var kindScroll = newKind("scroll", "RAM or the scroll's set-up is changed while a continuous scroll runs")

// scroller is an OLED controller's continuous scroll. Sideways it turns RAM itself
// round, which is why RAM must be written again afterwards. Upward it moves only the scan.
type scroller struct {
	chip *paged

	running  bool
	leftward bool
	pages    span
	frames   int // between steps
	rise     int // rows a step

	fixedRows, areaRows int // at the top, and below those

	elapsed time.Duration // since the last step
	risen   int
}

// scrollIntervals are in frames, by their codes.
var scrollIntervals = [8]int{5, 64, 128, 256, 3, 4, 25, 2}

func (s *scroller) reset() {
	*s = scroller{chip: s.chip, frames: scrollIntervals[0], areaRows: s.chip.rows}
}

func (s *scroller) commands() []command {
	return []command{
		{0x26, 0x27, 6, s.setUp},
		{0x29, 0x2a, 5, s.setUp},
		{0x2e, 0x2f, 0, s.startOrStop},
		{0xa3, 0xa3, 2, s.setArea},
	}
}

// forbid warns of what must not happen during a scroll.
func (s *scroller) forbid(what string) {
	if s.running {
		s.chip.report(kindScroll, "%s while a continuous scroll is running, which can corrupt RAM: send 2E first", what)
	}
}

func (s *scroller) setUp(b []byte) string {
	s.forbid("the scroll is set up")
	s.leftward = b[0] == 0x27 || b[0] == 0x2a
	s.pages = span{int(b[2] & 7), int(b[4] & 7)}
	s.frames = scrollIntervals[b[3]&7]
	s.rise = 0
	if isDiagonal := b[0] >= 0x29; isDiagonal {
		s.rise = int(b[5] & 0x3f)
	}
	if s.pages.last < s.pages.first {
		s.chip.report(kindParameter, "the scroll's last page, %d, is before its first", s.pages.last)
	}
	return fmt.Sprintf("set up a scroll: every %d frames, pages %d to %d go %s and the rows up by %d",
		s.frames, s.pages.first, s.pages.last, either(s.leftward, "left", "right"), s.rise)
}

func (s *scroller) startOrStop(b []byte) string {
	running := isSet(b[0], 0)
	if running != s.running {
		s.running, s.elapsed, s.risen = running, 0, 0
	}
	return "continuous scroll " + onOff(running)
}

func (s *scroller) setArea(b []byte) string {
	s.fixedRows, s.areaRows = int(b[1]&0x3f), int(b[2]&0x7f)
	return fmt.Sprintf("vertical scroll area: %d rows below %d fixed ones", s.areaRows, s.fixedRows)
}

func (s *scroller) untilStep(frame time.Duration) time.Duration {
	return max(time.Duration(s.frames)*frame-s.elapsed, 0)
}

// pass takes all the steps that fall in a time at once.
func (s *scroller) pass(d, frame time.Duration) {
	if !s.running || d < 0 {
		return
	}
	interval := time.Duration(s.frames) * frame
	s.elapsed += d % interval
	steps := int64(d/interval + s.elapsed/interval)
	s.elapsed %= interval

	s.turnPages(int(steps % int64(s.chip.segs)))
	if s.areaRows > 0 {
		s.risen = (s.risen + int(steps%int64(s.areaRows))*s.rise) % s.areaRows
	}
}

// turnPages moves by columns. To the right is toward higher addresses, which with
// segment remap is toward SEG0.
func (s *scroller) turnPages(columns int) {
	if columns == 0 {
		return
	}
	newFirst := s.chip.segs - columns
	if s.leftward != s.chip.segRemap {
		newFirst = columns
	}
	for page := s.pages.first; page <= s.pages.last; page++ {
		ram := s.chip.ram[page]
		copy(ram, slices.Concat(ram[newFirst:], ram[:newFirst]))
	}
}

// moved returns the COM whose line another COM shows in its place.
func (s *scroller) moved(com int) int {
	inArea := com - s.fixedRows
	if inArea < 0 || inArea >= s.areaRows {
		return com
	}
	return s.fixedRows + (inArea+s.risen)%s.areaRows
}

// movingChip is a model whose picture can change with time alone.
type movingChip interface {
	// nextMove says how long the present picture stands.
	nextMove() (after time.Duration, moves bool)
}

// mostMoves bounds the calls of OnWait for one wait. It is eight turns of 128 columns.
const mostMoves = 1024

// shortestMove is the least time that a GIF can show a frame. Faster steps are joined.
const shortestMove = 20 * time.Millisecond

// waitInMotion tells OnWait of each picture that a wait shows, and reports whether
// the chip was moving. If not, no time has passed.
func (e *Emulator) waitInMotion(d time.Duration) bool {
	c, canMove := e.chip.(movingChip)
	if !canMove || e.options.OnWait == nil {
		return false
	}
	if _, moves := c.nextMove(); !moves {
		return false
	}
	for shown := 1; d > 0; shown++ {
		stands, _ := c.nextMove()
		stands = max(stands, shortestMove)
		if stands > d || shown == mostMoves {
			stands = d
		}
		e.options.OnWait(stands)
		e.chip.wait(stands)
		d -= stands
	}
	return true
}
