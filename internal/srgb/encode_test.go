package srgb

import "testing"

func TestEncodeAgreesWithTheTable(t *testing.T) {
	for light, want := range Encoding() {
		if got := Encode(uint16(light)); got != want {
			t.Fatalf("Encode(%d) = %d, want %d", light, got, want)
		}
	}
}
