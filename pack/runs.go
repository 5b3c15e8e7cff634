package pack

import (
	"errors"
	"fmt"
	"math"
)

// The top bits of a control byte.
const (
	opLiteral = 0x00
	opRepeat  = 0x80
	opSkip    = 0xc0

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
	best := cheapestSteps(frame, previous)
	out := make([]byte, 0, best[0].cost)
	for i := 0; i < len(frame); i += int(best[i].length) {
		s := best[i]
		switch s.op {
		case opSkip:
			out = append(out, opSkip|(s.length-1))
		case opRepeat:
			out = append(out, opRepeat|(s.length-2), frame[i])
		default:
			out = append(out, opLiteral|(s.length-1))
			out = append(out, frame[i:i+int(s.length)]...)
		}
	}
	return out
}

// step is the best control byte to start with at some place in a frame.
type step struct {
	cost   int32 // of everything from here on
	op     byte
	length uint8
}

// cheapestSteps works from the end backward, so that the cost of whatever
// follows a run is known when the run is tried.
func cheapestSteps(frame, previous []byte) []step {
	n := len(frame)
	best := make([]step, n+1)
	same, unchanged := 0, 0 // the lengths of the runs that start at i
	for i := n - 1; i >= 0; i-- {
		if i+1 < n && frame[i] == frame[i+1] {
			same++
		} else {
			same = 1
		}
		if len(previous) == n && frame[i] == previous[i] {
			unchanged++
		} else {
			unchanged = 0
		}

		best[i].cost = math.MaxInt32
		try := func(op byte, length, cost int) {
			total := int32(cost) + best[i+length].cost
			if total < best[i].cost {
				best[i] = step{cost: total, op: op, length: uint8(length)}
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
			try(opLiteral, length, 1+length)
		}
	}
	return best
}

// Decompress fills frame from the start of data and returns the rest, which is
// the next frame of an animation. For a frame difference, frame must hold the
// frame before.
func Decompress(frame, data []byte) (rest []byte, err error) {
	for at := 0; at < len(frame); {
		if len(data) == 0 {
			return nil, errCutOff
		}
		length, stored := runOf(data[0])
		data = data[1:]
		if at+length > len(frame) {
			return nil, fmt.Errorf("a run of the compressed data overshoots the frame's %d bytes", len(frame))
		}
		if len(data) < stored {
			return nil, errCutOff
		}
		if stored > 0 {
			for i := range length {
				frame[at+i] = data[i%stored] // a repeat goes round its one byte
			}
		}
		at += length
		data = data[stored:]
	}
	return data, nil
}

var errCutOff = errors.New("the compressed data is cut off")

// runOf returns how many bytes of the frame a control byte covers, and how many follow it.
func runOf(control byte) (length, stored int) {
	switch {
	case control >= opSkip:
		return int(control-opSkip) + 1, 0
	case control >= opRepeat:
		return int(control-opRepeat) + 2, 1
	}
	return int(control) + 1, int(control) + 1
}
