package srgb

import "slices"

// Encode returns one entry of Encoding. Drawing an icon needs only a few, and building the table would take longer.
func Encode(light uint16) uint16 {
	i, isExact := slices.BinarySearch(Linear8[:], light)
	if isExact {
		return uint16(i * 257)
	}
	lo, hi := int(Linear8[i-1]), int(Linear8[i])
	step := (257 << 16) / (hi - lo)
	return uint16((i-1)*257 + ((int(light)-lo)*step+1<<15)>>16)
}
