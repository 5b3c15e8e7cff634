package source

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
)

const cComment = "/* %s */\n"

// cWith returns C with one way to write an array.
func cWith(writeArray func(b *bytes.Buffer, name string, a Array)) Language {
	return Language{
		comment:      cComment,
		constant:     "#define %s %d\n",
		textConstant: "#define %s %s\n",
		quote:        QuoteC,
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
	for _, u := range units {
		names = append(names, u.Name)
	}
	begin, end := Guard("ASSET", names, tables)
	return surrounded(fmt.Sprintf(cComment, Generated)+begin+flash.code(), tables, cHelpers(units)+end)
}

// cHelpers returns the functions that go with the units. An asset may well be called
// font or data, as their variables are, so the warning about that is off among them.
func cHelpers(units []Unit) string {
	var functions strings.Builder
	for _, h := range helpersOf(units) {
		functions.WriteString(h.code())
	}
	if functions.Len() == 0 {
		return ""
	}
	const (
		begin = "\n#ifdef __GNUC__\n#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored \"-Wshadow\"\n#endif\n"
		end   = "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n"
	)
	return begin + functions.String() + end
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
