package pack

import (
	"cmp"
	"errors"
	"fmt"
	"image"

	"github.com/lcdimg/lcdimg/internal/depth"
	"github.com/lcdimg/lcdimg/internal/limit"
)

// Wiring is how the glass is bonded to the controller. Firmware cannot change it.
type Wiring struct {
	// Size is the visible glass.
	Size image.Point
	// FirstSEG and FirstROW are the lowest-numbered pads that the glass uses.
	FirstSEG, FirstROW int
	// MirrorX says that the first SEG is on the right, and MirrorY that the first
	// ROW is at the bottom. If the picture comes out mirrored, change one. Where RAM
	// is Transposed, MirrorX puts the first ROW on the right, and MirrorY the first SEG at the bottom.
	MirrorX, MirrorY bool
	// RowRotation moves the glass along the ROW pads by so many, round from the
	// last to ROW0. If the halves of 64 rows are swapped, it is 32.
	RowRotation int
}

// Registers are the settings that move the picture. The zero value is the state after reset.
type Registers struct {
	// SegRemap puts the last column on SEG0.
	SegRemap bool
	// COMRemap reverses the scan of the rows in use.
	COMRemap bool
	// StartLine is the RAM line that COM0 shows.
	StartLine int
	// DisplayOffset is the value of the display offset register.
	DisplayOffset int
	// Mux is the number of rows in use, without the icon line. Zero means all.
	Mux int
}

// OffsetRule is what a controller does with its display offset.
type OffsetRule int

// The rules of the known controllers.
const (
	// OffsetNone has neither an offset nor a multiplex ratio (ST7565).
	OffsetNone OffsetRule = iota
	// OffsetFromCenter centres the rows in use and moves them toward ROW0, never past an end (SSD1815).
	OffsetFromCenter
	// OffsetToROW puts COM0 on the given ROW (SSD1850).
	OffsetToROW
	// OffsetAgainstScan shifts the rows against the direction of the scan (SSD1306).
	OffsetAgainstScan
	// OffsetMuxOnly has a multiplex ratio, whose rows start at ROW0, but no offset (ST75256).
	OffsetMuxOnly
)

// RAM describes a controller's display memory.
type RAM struct {
	// Columns and Lines do not count the icon line.
	Columns, Lines int
	// Levels is 2, 4 or 16.
	Levels int
	// MinMux is the lowest multiplex ratio.
	MinMux int
	Offset OffsetRule

	// Layout is the order in which the controller takes its bytes. Empty means Pages.
	Layout Layout
	// ColumnDots is how many dots of a row share one column address. Zero means one.
	// Columns and the bounds of a buffer count dots all the same.
	ColumnDots int
	// Transposed says that the SEGs drive the lines and the ROW pads the columns, so
	// that the start line, the offset and the multiplex ratio act sideways (SH1107).
	Transposed bool
	// NoRemap and NoStartLine say that those Registers must be zero.
	NoRemap, NoStartLine bool
	// FoldLine, if not zero, is how many lines the controller scans. Taller glass is
	// folded: its lines from there on have addresses to the right of those above (ST7920).
	FoldLine int
}

// Folds reports whether the glass is folded; see FoldLine.
func (ram RAM) Folds(w Wiring) bool { return ram.FoldLine > 0 && w.Size.Y > ram.FoldLine }

// Map relates dots on the glass to columns and lines of RAM. Make one with [NewMap].
type Map struct {
	ram     RAM
	column0 int   // of the glass's left edge
	step    int   // in columns, for a dot to the right; after the last column comes the first
	lines   []int // for each row of the glass that is visible
	visible image.Rectangle
}

var errZeroMap = errors.New("the Map has no glass: make it with pack.NewMap or Panel.Map")

// NewMap works out the map, or says why the combination is impossible.
func NewMap(ram RAM, w Wiring, r Registers) (*Map, error) {
	if ram.Transposed {
		return newTransposedMap(ram, w, r)
	}
	r.Mux = cmp.Or(r.Mux, ram.Lines)
	if err := cmp.Or(ram.check(), ram.checkWiring(w), ram.checkRegisters(r)); err != nil {
		return nil, err
	}
	origin, err := ram.origin(r)
	if err != nil {
		return nil, err
	}

	m := &Map{ram: ram, column0: w.FirstSEG, step: 1, lines: make([]int, w.Size.Y)}
	if w.MirrorX {
		m.column0, m.step = w.FirstSEG+w.Size.X-1, -1
	}
	if r.SegRemap {
		m.column0, m.step = ram.Columns-1-m.column0, -m.step
	}

	driven := 0
	for y := range m.lines {
		row := w.FirstROW + y
		if w.MirrorY {
			row = w.FirstROW + w.Size.Y - 1 - y
		}
		com := (row + w.RowRotation - origin + ram.Lines) % ram.Lines
		if com >= r.Mux {
			continue
		}
		if r.COMRemap {
			com = r.Mux - 1 - com
		}
		m.lines[y] = (com + r.StartLine) % ram.Lines
		m.visible = m.visible.Union(image.Rect(0, y, w.Size.X, y+1))
		driven++
	}
	isOneBand := driven > 0 && driven == m.visible.Dy()
	if !isOneBand {
		firstROW := (w.FirstROW + w.RowRotation) % ram.Lines
		return nil, fmt.Errorf("multiplex ratio %d with display offset %d drives ROW%d to ROW%d, "+
			"which is not one band of the glass on ROW%d to ROW%d",
			r.Mux, r.DisplayOffset, origin, (origin+r.Mux-1)%ram.Lines, firstROW, (firstROW+w.Size.Y-1)%ram.Lines)
	}
	return m, nil
}

// newTransposedMap maps the glass as if it lay on its side, and swaps the axes of the result.
func newTransposedMap(ram RAM, w Wiring, r Registers) (*Map, error) {
	glass := image.Rectangle{Max: w.Size}
	onSide := ram
	onSide.Columns, onSide.Lines, onSide.Transposed = ram.Lines, ram.Columns, false
	w.Size = image.Pt(w.Size.Y, w.Size.X)
	w.MirrorX, w.MirrorY = w.MirrorY, w.MirrorX
	side, err := NewMap(onSide, w, r)
	if err != nil {
		return nil, fmt.Errorf("with the glass on its side, since the ROW pads run across it: %w", err)
	}
	if driven := side.visible.Dy(); driven < glass.Dx() {
		return nil, fmt.Errorf("the multiplex ratio and display offset drive only %d of the glass's %d columns",
			driven, glass.Dx())
	}

	m := &Map{ram: ram, column0: side.lines[0], step: 1, visible: glass}
	if w.MirrorY != r.COMRemap {
		m.step = -1
	}
	for y := range glass.Dy() {
		m.lines = append(m.lines, side.column(y))
	}
	return m, nil
}

func (ram RAM) check() error {
	if limit.Result(image.Pt(ram.Columns, ram.Lines)) != nil {
		return fmt.Errorf("there is no RAM of %dx%d with %d levels", ram.Columns, ram.Lines, ram.Levels)
	}
	if !depth.Valid(ram.Levels) {
		return fmt.Errorf("there is no RAM with %d levels, only with %s", ram.Levels, depth.Choices())
	}
	return nil
}

func (ram RAM) checkWiring(w Wiring) error {
	switch {
	case w.Size.X < 1 || w.Size.Y < 1:
		return fmt.Errorf("the glass cannot be %dx%d", w.Size.X, w.Size.Y)
	case w.FirstSEG < 0 || w.Size.X > ram.Columns-w.FirstSEG:
		return fmt.Errorf("%d columns from SEG%d do not fit the controller's %d", w.Size.X, w.FirstSEG, ram.Columns)
	case w.FirstROW < 0 || w.Size.Y > ram.Lines-w.FirstROW:
		return fmt.Errorf("%d rows from ROW%d do not fit the controller's %d", w.Size.Y, w.FirstROW, ram.Lines)
	case w.RowRotation < 0 || w.RowRotation >= ram.Lines:
		return fmt.Errorf("row rotation %d is outside 0 to %d", w.RowRotation, ram.Lines-1)
	}
	return nil
}

func (ram RAM) checkRegisters(r Registers) error {
	minMux := max(ram.MinMux, 1)
	switch {
	case ram.NoRemap && (r.SegRemap || r.COMRemap):
		return errors.New("this controller is run without segment or COM remap: " +
			"change Panel.Wiring.MirrorX or Panel.Wiring.MirrorY, which mirror the bytes")
	case ram.NoStartLine && r.StartLine != 0:
		return errors.New("this controller is run without a start line")
	case ram.Offset == OffsetMuxOnly && r.DisplayOffset != 0:
		return errors.New("this controller has no display offset")
	case r.StartLine < 0 || r.StartLine >= ram.Lines:
		return fmt.Errorf("start line %d is outside 0 to %d", r.StartLine, ram.Lines-1)
	case ram.Offset == OffsetNone && (r.DisplayOffset != 0 || r.Mux != ram.Lines):
		return errors.New("this controller has no display offset and no multiplex ratio")
	case r.DisplayOffset < 0 || r.DisplayOffset >= ram.Lines:
		return fmt.Errorf("display offset %d is outside 0 to %d", r.DisplayOffset, ram.Lines-1)
	case r.Mux < minMux || r.Mux > ram.Lines:
		return fmt.Errorf("multiplex ratio %d is outside %d to %d", r.Mux, minMux, ram.Lines)
	}
	return nil
}

// origin returns the ROW at which the rows in use start.
func (ram RAM) origin(r Registers) (int, error) {
	if ram.Offset == OffsetAgainstScan && !r.COMRemap {
		return (ram.Lines - r.DisplayOffset) % ram.Lines, nil
	}
	if ram.Offset != OffsetFromCenter {
		return r.DisplayOffset, nil
	}
	spare := ram.Lines - r.Mux
	origin := (spare/2 - r.DisplayOffset + ram.Lines) % ram.Lines
	if origin > spare {
		return 0, fmt.Errorf("display offset %d moves rows off the chip: "+
			"at multiplex ratio %d they can move %d toward ROW0 (offset L) and %d away (offset %d-L)",
			r.DisplayOffset, r.Mux, spare/2, spare-spare/2, ram.Lines)
	}
	return origin, nil
}

// Visible returns the part of the glass that the controller drives. It is all of
// it unless the multiplex ratio leaves rows out.
func (m *Map) Visible() image.Rectangle { return m.visible }

// Locate returns the column (X) and line (Y) of RAM that a dot of the glass
// shows. It reports false outside Visible.
func (m *Map) Locate(dot image.Point) (image.Point, bool) {
	if !dot.In(m.visible) {
		return image.Point{}, false
	}
	return image.Pt(m.column(dot.X), m.lines[dot.Y]), true
}

// column returns the column of RAM under a column of the glass.
func (m *Map) column(x int) int { return (m.column0 + x*m.step + m.ram.Columns) % m.ram.Columns }

// beforeWrap returns how many dots from x on lie in RAM before its columns wrap around.
func (m *Map) beforeWrap(x int) int {
	if m.step < 0 {
		return m.column(x) + 1
	}
	return m.ram.Columns - m.column(x)
}

// Window returns the smallest rectangle of RAM that holds an area of the glass.
// For a layout made of pages, it is whole pages, and for one made of rows, whole
// column addresses.
func (m *Map) Window(area image.Rectangle, layout Layout) image.Rectangle {
	window := m.cover(area)
	if layout.inRows() {
		window.Min.X, window.Max.X = roundOut(window.Min.X, window.Max.X, max(m.ram.ColumnDots, 1))
		return window
	}
	window.Min.Y, window.Max.Y = roundOut(window.Min.Y, window.Max.Y, layout.PageLines(m.ram.Levels))
	// The last page may have fewer lines. A buffer pads it.
	window.Max.Y = min(window.Max.Y, m.ram.Lines)
	return window
}

// roundOut widens a range to multiples of a unit.
func roundOut(from, to, unit int) (int, int) {
	return from / unit * unit, (to + unit - 1) / unit * unit
}

// cover is Window, not rounded.
func (m *Map) cover(area image.Rectangle) (window image.Rectangle) {
	area = area.Intersect(m.visible)
	if area.Empty() {
		return window
	}
	left, right := m.column(area.Min.X), m.column(area.Max.X-1)
	if area.Dx() > m.beforeWrap(area.Min.X) {
		left, right = 0, m.ram.Columns-1
	}
	for _, line := range m.lines[area.Min.Y:area.Max.Y] {
		window = window.Union(image.Rect(min(left, right), line, max(left, right)+1, line+1))
	}
	return window
}

// Place stores levels, with their top left corner at a dot of the glass, in a
// buffer whose bounds are in RAM's coordinates. Other bits stay as they are. Fewer
// levels are spread evenly over the buffer's. It does not allocate.
func (m *Map) Place(dst *Buffer, src *image.Paletted, at image.Point) error {
	if m.visible.Empty() {
		return errZeroMap
	}
	if err := cmp.Or(dst.Check(), limit.Image(src)); err != nil {
		return err
	}
	from, to := max(len(src.Palette), 2), len(dst.Palette)
	if from > to {
		return fmt.Errorf("a buffer with %d levels cannot hold a picture with %d", to, from)
	}
	area := image.Rectangle{Min: at, Max: at.Add(src.Rect.Size())}.Intersect(m.visible)
	if !m.cover(area).In(dst.Rect) {
		return fmt.Errorf("a buffer at %v cannot hold %v", dst.Rect, m.cover(area))
	}
	scale := depth.Rescale(1, from, to)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := src.Pix[(y-at.Y)*src.Stride+area.Min.X-at.X:][:area.Dx()]
		split := min(m.beforeWrap(area.Min.X), len(row))
		dst.setRow(image.Pt(m.column(area.Min.X), m.lines[y]), m.step, row[:split], scale)
		if split < len(row) {
			dst.setRow(image.Pt(m.column(area.Min.X+split), m.lines[y]), m.step, row[split:], scale)
		}
	}
	return nil
}

// View is the reverse of Place: it returns an area of the glass as a buffer in
// RAM's coordinates would make it look.
func (m *Map) View(src *Buffer, area image.Rectangle) (*image.Paletted, error) {
	if m.visible.Empty() {
		return nil, errZeroMap
	}
	if err := cmp.Or(src.Check(), limit.Result(area.Size())); err != nil {
		return nil, err
	}
	glass := image.NewPaletted(image.Rectangle{Max: area.Size()}, src.Palette)
	for y := range area.Dy() {
		for x := range area.Dx() {
			p, visible := m.Locate(area.Min.Add(image.Pt(x, y)))
			if visible {
				glass.Pix[y*glass.Stride+x] = src.ColorIndexAt(p.X, p.Y)
			}
		}
	}
	return glass, nil
}
