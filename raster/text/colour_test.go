package text_test

import (
	"image"
	"testing"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
	"github.com/lcdimg/lcdimg/raster/text"
)

func TestEmojiSequencesAreOnePicture(t *testing.T) {
	emoji := system(t, "truetype/noto/NotoColorEmoji.ttf")
	alone, fallback := text.Options{Fonts: emoji, Px: 20}, text.Options{Fonts: append(dejaVu(t), emoji...), Px: 20}
	fireFighter := "👩🏽\u200d🚒"
	// DejaVu Sans has a heart and a 1 of its own.
	for _, sequence := range []string{fireFighter, "🇩🇪", "❤\ufe0f", "1\ufe0f\u20e3"} {
		got, want := render(sequence, fallback), render(sequence, alone)
		if width := got.Rect.Dx(); width < 18 || width > 25 || dots(got) != dots(want) {
			t.Errorf("%q is\n%s", sequence, Art(got))
		}
		extras := &text.Extras{Texts: map[rune]string{0x80: sequence}}
		table, _ := tableOf("", fallback, &text.TableOptions{Extras: extras})
		if dots(table.Glyphs[0].Dots.Unpack()) != dots(want) {
			t.Errorf("the table's %q differs", sequence)
		}
	}

	first := text.Options{Fonts: append(emoji, dejaVu(t)...), Px: 20}
	if dots(render("#1 2", first)) != dots(render("#1 2", fallback)) {
		t.Error("plain digits come from the emoji font")
	}
	table, warnings := tableOf("❤\ufe0f", text.Options{Fonts: emoji}, nil)
	if wantWords(t, warnings); table.Glyphs[1].Advance != 0 {
		t.Error("the variation selector takes room")
	}

	alone.Size = image.Pt(40, 80)
	if got := render("🇩🇪🇯🇵"+fireFighter, alone); dots(got) != dots(render("🇩🇪\n🇯🇵\n"+fireFighter, alone)) {
		t.Errorf("wrapping cuts a sequence:\n%s", Art(got))
	}
}
