package pack

import (
	"errors"
	"fmt"
)

// The top bits of a control byte.
const (
	opRepeat = 0x80
	opSkip   = 0xc0

	longestLiteral = 128
	longestRepeat  = 65
	longestSkip    = 64
)

// Compress run-length codes a frame. If previous has the same length, bytes that
// equal it are skipped, which makes the result a frame difference.
//
// The result is a series of control bytes c:
//
//	00-7F  copy the next c+1 bytes
//	80-BF  write the next byte (c&3F)+2 times
//	C0-FF  leave (c&3F)+1 bytes as they are
//
// It ends when the frame is full. No shorter series gives the same frame.
func Compress(frame, previous []byte) []byte {
	type step struct {
		cost   int32 // of everything from here on
		op     byte
		length uint8
	}
	n := len(frame)
	best := make([]step, n+1)
	same, unchanged := 0, 0 // runs that start at i
	for i := n - 1; i >= 0; i-- {
		if same++; i+1 < n && frame[i] != frame[i+1] {
			same = 1
		}
		if unchanged++; len(previous) != n || frame[i] != previous[i] {
			unchanged = 0
		}
		best[i].cost = 1 << 30
		try := func(op byte, length, cost int) {
			if total := int32(cost) + best[i+length].cost; total < best[i].cost {
				best[i] = step{total, op, uint8(length)}
			}
		}
		// A shorter rest never costs more, so only the longest run needs a try.
		if unchanged > 0 {
			try(opSkip, min(unchanged, longestSkip), 1)
		}
		if same > 1 {
			try(opRepeat, min(same, longestRepeat), 2)
		}
		for length := min(n-i, longestLiteral); length > 0; length-- {
			try(0, length, 1+length)
		}
	}
	out := make([]byte, 0, best[0].cost)
	for i := 0; i < n; i += int(best[i].length) {
		switch s := best[i]; s.op {
		case opSkip:
			out = append(out, opSkip|(s.length-1))
		case opRepeat:
			out = append(out, opRepeat|(s.length-2), frame[i])
		default:
			out = append(append(out, s.length-1), frame[i:i+int(s.length)]...)
		}
	}
	return out
}

// Decompress fills frame from the start of data and returns the rest, which is
// the next frame of an animation. For a frame difference, frame must hold the
// frame before.
func Decompress(frame, data []byte) (rest []byte, err error) {
	cutOff := errors.New("the compressed data is cut off")
	for at := 0; at < len(frame); {
		if len(data) == 0 {
			return nil, cutOff
		}
		c := data[0]
		length, stored := int(c)+1, int(c)+1
		if c >= opSkip {
			length, stored = int(c-opSkip)+1, 0
		} else if c >= opRepeat {
			length, stored = int(c-opRepeat)+2, 1
		}
		if at+length > len(frame) {
			return nil, fmt.Errorf("a run of the compressed data overshoots the frame's %d bytes", len(frame))
		}
		if len(data) <= stored {
			return nil, cutOff
		}
		for i := 0; i < length && stored > 0; i++ {
			frame[at+i] = data[1+i%stored]
		}
		at, data = at+length, data[1+stored:]
	}
	return data, nil
}
