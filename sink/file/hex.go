package file

import (
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Intel HEX record types.
const (
	hexData    = 0
	hexEnd     = 1
	hexSegment = 2
	hexUpper   = 4
)

func checksum(record []byte) (sum byte) {
	for _, b := range record {
		sum -= b
	}
	return sum
}

// intelHex stores data from address 0.
func intelHex(data []byte) (text []byte) {
	write := func(kind byte, address int, payload []byte) {
		record := append([]byte{byte(len(payload)), byte(address >> 8), byte(address), kind}, payload...)
		text = fmt.Appendf(text, ":%X%02X\n", record, checksum(record))
	}
	at := 0
	for part := range slices.Chunk(data, 16) {
		if at > 0 && at&0xffff == 0 {
			write(hexUpper, 0, []byte{byte(at >> 24), byte(at >> 16)})
		}
		write(hexData, at, part)
		at += len(part)
	}
	write(hexEnd, 0, nil)
	return text
}

// readIntelHex returns data that lies in one piece, wherever it starts.
func readIntelHex(text string) (data []byte, err error) {
	var base, next int64
	n := 0
	for line := range strings.Lines(text) {
		if n++; strings.TrimSpace(line) == "" {
			continue
		}
		record, err := hex.DecodeString(strings.TrimPrefix(strings.TrimSpace(line), ":"))
		if err != nil || len(record) < 5 || len(record) != 5+int(record[0]) || checksum(record) != 0 {
			return nil, fmt.Errorf("line %d is not a sound Intel HEX record", n)
		}
		address, payload := base+int64(record[1])<<8+int64(record[2]), record[4:len(record)-1]
		switch kind := record[3]; {
		case kind == hexEnd:
			return data, nil
		case kind == hexData && len(data) > 0 && address != next:
			return nil, fmt.Errorf("line %d: the data is not in one piece", n)
		case kind == hexData:
			data, next = append(data, payload...), address+int64(len(payload))
		case (kind == hexUpper || kind == hexSegment) && len(payload) == 2:
			if base = int64(payload[0])<<12 | int64(payload[1])<<4; kind == hexUpper {
				base <<= 12
			}
		}
	}
	return nil, errors.New("the Intel HEX file is cut off: it has no end record")
}
