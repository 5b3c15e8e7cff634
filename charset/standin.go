package charset

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lcdimg/lcdimg/cgromfont"
	"github.com/lcdimg/lcdimg/internal/kana"
)

// How much harder a stand-in is to read than the character.
const (
	lossForm    = 1  // another form of the same sign: straight quotes
	lossAccent  = 3  // the letter without its mark
	lossSpelled = 4  // the same meaning in more cells: EUR
	lossCapital = 5  // a capital for a small letter
	lossLike    = 9  // another letter of like shape or sound
	lossAll     = 30 // a question mark
	lossOwn     = 60 // the user drew the glyph in order to see it
)

// standInPairs are each a character and what to show for it, by loss.
var standInPairs = map[int]string{
	lossForm: "‘' ’' ‚, ‛' ′' ´' ʼ' “\" ”\" „\" ″\" ‹< ›> —- ―- •* ·. ×x ÷/ ⁄/ ¸, ¨\" ¯- ¬- `' │| ┌+ ┐+ └+ " +
		`┘+ ├+ ┤+ ┬+ ┴+ ┼+ ═= ║| ╔+ ╗+ ╚+ ╝+ ȘŞ șş ȚŢ țţ ºo ªa ſs`,
	lossAccent: `ŁL łl ĸk ƉD ĐD đd ÐD ðd ĦH ħh ŦT ŧt ĿL ŀl ŊN ŋn ŉn ƏE əe ҐГ ґг ςσ υu ιi κk кk νv ρp χx ` +
		`ƒf ❤♥ ✔✓ ØO øo ıi ヮワ ヰイ ヱエ ヵカ ヶケ`,
	lossSpelled: `€EUR ₽RUB ₴UAH ₹INR ₺TRY ₩KRW ₫VND ₪ILS ₿BTC ฿THB ₱PHP ₦NGN ¥JPY ¢c ₧Pts ` +
		`ÆAE æae ßss ŒOE œoe ÞTh þth ` +
		`ẞSS ©(c) ®(R) ±+/- «<< »>> ≤<= ≥>= ≠!= ≈~ ≡== ←<- →-> ↔<-> ⇐<= ⇒=> ‰o/oo №No ∞inf µu`,
	lossLike: `°o ↑^ ↓v ▲^ ▼v ★* ●* ○o ■# █# ▓# ▒# ░: ▁_ ▂_ ▃_ ▀^ ▄= ▅= ▆# ▇# ▏| ▎| ▍| ▌| ▋# ▊# ▉# ✓v ` +
		`✗x †+ ‡+ §S ¶P ☺:) ☹:( Б6 ГG ДD ЖZh З3 ИU ЛΛ ПP УY ФF ЦC Ч4 ШW ЩW Ъb ЫbI Ьb Э3 ЮIO ЯR ЄE ` +
		`ЂDj ЋC ЉLj ЊNj ЏDz б6 гr дg жzh з3 иu кk лλ пπ тτ цu ч4 шw щw ъb ыbi ьb э3 юio яR єε ђdj ` +
		`ћħ љlj њnj џdz ΔD ΘTh ΛL ΞX ΣS ΨPs ΩO αa γy δd εe ζz ηn θ8 ιi κk λl νv ξx πn ρp σo ςs τt ` +
		`υu φf χx ψps ωw ΓG ΠP ΦF βb ~- ¡! ¿? \/`,
}

// standIns holds the pairs by loss and character.
var standIns = sync.OnceValue(func() map[int]map[rune]string {
	all := map[int]map[rune]string{}
	for loss, pairs := range standInPairs {
		all[loss] = map[rune]string{}
		for pair := range strings.FieldsSeq(pairs) {
			runes := []rune(pair)
			all[loss][runes[0]] = string(runes[1:])
		}
	}
	return all
})

// standIn returns the most readable text in the ROM's own characters.
func standIn(text string, rom cgromfont.ROM) (shown string, loss int) {
	return search(text, rom, 3)
}

// search tries stand-ins, and stand-ins for those, to some depth.
func search(text string, rom cgromfont.ROM, depth int) (shown string, loss int) {
	notInROM := func(r rune) bool {
		_, ok := rom.Code(r)
		return !ok
	}
	if !strings.ContainsFunc(text, notInROM) {
		return text, 0
	}
	shown, loss = "?", lossAll
	try := func(other string, cost int) {
		if depth == 0 || other == text || strings.TrimSpace(other) == "" {
			return
		}
		s, more := search(other, rom, depth-1)
		if cost+more < loss {
			shown, loss = s, cost+more
		}
	}
	isMark := func(r rune) bool { return unicode.Is(unicode.M, r) }
	runes := []rune(norm.NFD.String(text))
	if isMark(runes[len(runes)-1]) { // without its last mark, or without any
		try(norm.NFC.String(string(runes[:len(runes)-1])), lossAccent)
		try(string(slices.DeleteFunc(runes, isMark)), lossAccent+1)
	}
	runes = []rune(text)
	if len(runes) == 1 {
		for _, cost := range []int{lossForm, lossAccent, lossSpelled, lossLike} {
			try(standIns()[cost][runes[0]], cost)
		}
	}
	try(strings.ReplaceAll(norm.NFKC.String(text), "⁄", "/"), lossSpelled)
	try(strings.Map(kana.Katakana, text), lossForm)
	try(strings.ToUpper(text), lossCapital)
	return shown, loss
}
