package job

import "fmt"

// Describe says in a few words what an asset holds.
func (m Made) Describe() string {
	if m.Font != nil {
		return fmt.Sprintf("%d glyphs", len(m.Font.Glyphs))
	}
	first := m.Frames[0]
	size := first.Image().Bounds().Size()
	words := fmt.Sprintf("%dx%d", size.X, size.Y)
	if first.Screen != nil {
		words = fmt.Sprintf("%dx%d cells", first.Screen.Columns, first.Screen.Rows)
	}
	if len(m.Frames) > 1 {
		return fmt.Sprintf("%d frames of %s", len(m.Frames), words)
	}
	return words
}
