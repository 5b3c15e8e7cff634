package source

import (
	"bytes"
	"embed"
	"fmt"
	"slices"
	"strings"
)

// Helper names a piece of C in the helpers folder. Each has its own include
// guard with the version of its format, so any number of generated headers can meet.
type Helper string

// The helpers.
const (
	Unpack   Helper = "unpack"
	RunInit  Helper = "init"
	DrawText Helper = "text"
)

//go:embed helpers/*.h
var helpers embed.FS

func (h Helper) code() string {
	code, _ := helpers.ReadFile("helpers/" + string(h) + ".h") // embedded
	return "\n" + strings.ReplaceAll(string(code), "\r", "")
}

func cWith(array func(b *bytes.Buffer, name string, a Array)) Language {
	return Language{
		comment: "/* %s */\n", constant: "#define %s %d\n", array: array,
		names: func(id string) (array, constant string) { return id, strings.ToUpper(id) },
	}
}

func definition(storage string) func(*bytes.Buffer, string, Array) {
	return func(b *bytes.Buffer, name string, a Array) {
		fmt.Fprintf(b, "%sconst uint%d_t %s[%d] LCDIMG_PROGMEM = {\n", storage, a.bits(), name, a.len())
		Values(b, "    ", a)
		b.WriteString("};\n")
	}
}

func declaration(b *bytes.Buffer, name string, a Array) {
	fmt.Fprintf(b, "LCDIMG_EXTERN const uint%d_t %s[%d] LCDIMG_PROGMEM;\n", a.bits(), name, a.len())
}

// C is for ArrayName. Header and Pair write the files.
var C = cWith(definition("static "))

// Header returns a header that holds the data itself.
func Header(units []Unit) ([]byte, error) { return header(C, units) }

func header(l Language, units []Unit) ([]byte, error) {
	guard := "LCDIMG_ASSET_" + strings.ToUpper(units[0].Name) + "_H"
	file, err := l.File(fmt.Sprintf("#ifndef %s\n#define %[1]s\n%s", guard, Helper("flash").code()), units)
	var needed []Helper
	for _, u := range units {
		needed = append(needed, u.Helpers...)
	}
	slices.Sort(needed)
	for _, h := range slices.Compact(needed) {
		file = append(file, h.code()...)
	}
	return append(file, "\n#endif\n"...), err
}

// Pair returns a source file with the data and a header that declares it. The
// source does not include the header, so neither depends on the other's name.
func Pair(units []Unit) (code, declarations []byte, err error) {
	if declarations, err = header(cWith(declaration), units); err != nil {
		return nil, nil, err
	}
	code, err = cWith(func(b *bytes.Buffer, name string, a Array) {
		declaration(b, name, a)
		definition("")(b, name, a)
	}).File(Helper("flash").code(), units)
	return code, declarations, err
}
