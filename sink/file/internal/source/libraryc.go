package source

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

func (o Object) declarator() string {
	text := "const " + o.Type + " " + o.Name
	if o.Count > 0 {
		text += fmt.Sprintf("[%d]", o.Count)
	}
	if o.InProgmem {
		return text + " LCDIMG_PROGMEM"
	}
	return text + " LCDIMG_UNUSED"
}

func declareObject(b *bytes.Buffer, o Object) {
	if !o.IsPrivate {
		fmt.Fprintf(b, "\nLCDIMG_EXTERN %s;\n", o.declarator())
	}
}

func defineObject(b *bytes.Buffer, storage string, o Object) {
	if o.InProgmem {
		b.WriteString(Tally(o.Name, o.Size))
	}
	fmt.Fprintf(b, "%s%s = {\n", storage, o.declarator())
	for _, line := range o.Lines {
		b.WriteString("    " + line + "\n")
	}
	b.WriteString("};\n")
}

func defineStaticObject(b *bytes.Buffer, o Object) {
	b.WriteByte('\n')
	defineObject(b, "static ", o)
}

func defineSharedObject(b *bytes.Buffer, o Object) {
	if o.IsPrivate {
		defineStaticObject(b, o)
		return
	}
	declareObject(b, o)
	defineObject(b, "", o)
}

// cParts writes all parts with one way to write an array, and one for an object.
func cParts(c Language, writeObject func(*bytes.Buffer, Object), parts []Part) []byte {
	var b bytes.Buffer
	var names []string
	for _, p := range parts {
		c.writePart(&b, p)
		for _, a := range p.Arrays {
			names = append(names, p.NameOf(a.Suffix))
		}
		for _, o := range p.Objects {
			writeObject(&b, o)
			names = append(names, o.Name)
		}
	}
	return RenamedForArduino(names, b.Bytes())
}

// talliedIfNeeded leaves the tally out of a file that keeps nothing in PROGMEM.
func talliedIfNeeded(definitions []byte, parts []Part) []byte {
	for _, p := range parts {
		if len(p.Arrays) > 0 || slices.ContainsFunc(p.Objects, func(o Object) bool { return o.InProgmem }) {
			return Tallied(definitions)
		}
	}
	return definitions
}

func cOpening(library string, parts []Part) string {
	return "/* " + strings.Join(opening(library, parts), "\n * ") + "\n */\n"
}

func cImports(parts []Part) string { return flash.code() + importsOf(parts) }

func libraryHeader(library string, parts []Part, tables []byte) []byte {
	var names []string
	for _, p := range parts {
		names = append(names, p.Name)
	}
	begin, end := Guard("ASSET", names, tables)
	return surrounded(cOpening(library, parts)+begin+cImports(parts), tables, end)
}

// LibraryHeader is Header for parts.
func LibraryHeader(library string, parts []Part) ([]byte, error) {
	c := cWith(defineStaticC)
	if err := c.checkPartNames(parts); err != nil {
		return nil, err
	}
	return libraryHeader(library, parts, talliedIfNeeded(cParts(c, defineStaticObject, parts), parts)), nil
}

// LibraryPair is Pair for parts.
func LibraryPair(library string, parts []Part) (code, declarations []byte, err error) {
	c := cWith(defineSharedC)
	if err := c.checkPartNames(parts); err != nil {
		return nil, nil, err
	}
	definitions := talliedIfNeeded(cParts(c, defineSharedObject, parts), parts)
	code = surrounded(cOpening(library, parts)+cImports(parts), definitions, "")
	return code, libraryHeader(library, parts, cParts(cWith(declareC), declareObject, parts)), nil
}
