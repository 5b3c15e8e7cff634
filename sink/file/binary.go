package file

import (
	"slices"

	"github.com/lcdimg/lcdimg/sink"
)

// rawArrays are the suffixes of the arrays that a raw file holds, one after the other.
var rawArrays = []string{"", "mask", "cgram", "icons", "init"}

func renderBinary(_ File, a *sink.Asset) (Output, error) {
	t, err := tablesOf(a)
	if err != nil {
		return Output{}, err
	}
	var data []byte
	for _, array := range t.Arrays {
		if slices.Contains(rawArrays, array.Suffix) {
			data = append(data, array.Bytes...)
		}
	}
	return Output{Data: data, Warnings: t.warnings, Flash: []int{len(data)}}, nil
}

func renderHex(f File, a *sink.Asset) (Output, error) {
	out, err := renderBinary(f, a)
	out.Data = intelHex(out.Data)
	return out, err
}
