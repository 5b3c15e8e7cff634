package source

import (
	"bytes"
	"embed"
	"fmt"
	"hash/crc32"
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

	flash Helper = "flash"
	tally Helper = "tally"
)

//go:embed helpers/*.h
var helpers embed.FS

func (h Helper) code() string {
	code, _ := helpers.ReadFile("helpers/" + string(h) + ".h") // embedded
	return "\n" + strings.ReplaceAll(string(code), "\r", "")   // a checkout on Windows may have added some
}

const cComment = "/* %s */\n"

// cWith returns C with one way to write an array.
func cWith(writeArray func(b *bytes.Buffer, name string, a Array)) Language {
	return Language{
		comment:      cComment,
		constant:     "#define %s %d\n",
		arrayName:    func(id string) string { return id },
		constantName: strings.ToUpper,
		writeArray:   writeArray,
	}
}

func declareC(b *bytes.Buffer, name string, a Array) {
	fmt.Fprintf(b, "LCDIMG_EXTERN const uint%d_t %s[%d] LCDIMG_PROGMEM;\n", a.bits(), name, a.len())
}

func defineC(b *bytes.Buffer, storage, name string, a Array) {
	b.WriteString(Tally(name, a.Size()))
	fmt.Fprintf(b, "%sconst uint%d_t %s[%d] LCDIMG_PROGMEM = {\n", storage, a.bits(), name, a.len())
	Values(b, "    ", a)
	b.WriteString("};\n")
}

func defineStaticC(b *bytes.Buffer, name string, a Array) { defineC(b, "static ", name, a) }

// defineSharedC declares the array first, or C++ would keep it to its own file.
func defineSharedC(b *bytes.Buffer, name string, a Array) {
	declareC(b, name, a)
	defineC(b, "", name, a)
}

// Header returns a header that holds the data itself.
func Header(units []Unit) ([]byte, error) {
	definitions, err := cTables(defineStaticC, units)
	if err != nil {
		return nil, err
	}
	return header(units, Tallied(definitions)), nil
}

// Pair returns a source file with the data and a header that declares it. The
// source does not include the header, so neither depends on the other's name.
func Pair(units []Unit) (code, declarations []byte, err error) {
	declarations, err = cTables(declareC, units)
	if err != nil {
		return nil, nil, err
	}
	definitions, err := cTables(defineSharedC, units)
	if err != nil {
		return nil, nil, err
	}
	code = surrounded(fmt.Sprintf(cComment, Generated)+flash.code(), Tallied(definitions), "")
	return code, header(units, declarations), nil
}

func cTables(writeArray func(b *bytes.Buffer, name string, a Array), units []Unit) ([]byte, error) {
	var b bytes.Buffer
	if err := cWith(writeArray).writeUnits(&b, units); err != nil {
		return nil, err
	}
	var arrays []string
	for _, u := range units {
		for _, a := range u.Arrays {
			arrays = append(arrays, u.NameOf(a.Suffix))
		}
	}
	return RenamedForArduino(arrays, b.Bytes()), nil
}

// header puts the units' tables between what they need and the helpers that go with them.
func header(units []Unit, tables []byte) []byte {
	var names []string
	var needed []Helper
	for _, u := range units {
		names = append(names, u.Name)
		needed = append(needed, u.Helpers...)
	}
	slices.Sort(needed)
	var functions strings.Builder
	for _, h := range slices.Compact(needed) {
		functions.WriteString(h.code())
	}
	begin, end := Guard("ASSET", names, tables)
	return surrounded(fmt.Sprintf(cComment, Generated)+begin+flash.code(), tables, functions.String()+end)
}

// Guard returns the two ends of a header's include guard. It goes by the content,
// so that only the same header is skipped. Each asset then claims its name, and a
// second claim is an error: C itself would only warn of constants that change.
func Guard(kind string, assets []string, content []byte) (begin, end string) {
	claimOf := func(asset string) string { return "LCDIMG_" + kind + "_" + strings.ToUpper(asset) + "_H" }
	var b strings.Builder
	guard := fmt.Sprintf("%s_%08X", claimOf(assets[0]), crc32.ChecksumIEEE(content))
	fmt.Fprintf(&b, "#ifndef %s\n#define %[1]s\n", guard)
	for _, asset := range assets {
		fmt.Fprintf(&b, "#ifdef %s\n", claimOf(asset))
		fmt.Fprintf(&b, "#error \"another header has an asset called %s: give one of them another name\"\n", asset)
		fmt.Fprintf(&b, "#endif\n#define %s\n", claimOf(asset))
	}
	return b.String(), "\n#endif\n"
}

func surrounded(before string, middle []byte, after string) []byte {
	return slices.Concat([]byte(before), middle, []byte(after))
}
