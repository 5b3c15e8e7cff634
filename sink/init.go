package sink

import (
	"bytes"
	"errors"
	"fmt"
	"time"

	"github.com/lcdimg/lcdimg/panel"
)

// The steps of an init table, which sink/file writes; docs/formats.md describes them.
const (
	initEnd     = 0
	initCommand = 1
	initData    = 2
	initRepeat  = 3
	initWait    = 4
	initReset   = 5
)

var errInitCutOff = errors.New("the init table is cut off")

// RunInit puts an init table, as generated source code holds it, on a bus. If
// the table is damaged, nothing is sent.
func RunInit(bus Bus, table []byte) error {
	var sequence panel.Sequence
	for len(table) > 0 {
		if table[0] == initEnd {
			return Send(bus, sequence)
		}
		step, size, err := firstInitStep(table)
		if err != nil {
			return err
		}
		sequence = append(sequence, step)
		table = table[size:]
	}
	return errInitCutOff
}

// firstInitStep also returns the bytes that the step takes in the table.
func firstInitStep(table []byte) (step panel.Step, size int, err error) {
	code := table[0]
	if code > initReset {
		return step, 0, fmt.Errorf("the init table has the unknown step %d", code)
	}
	if code == initReset {
		return panel.Step{Kind: panel.Reset}, 1, nil
	}
	// Any other step has a byte after its code, and then more bytes or the end mark.
	if len(table) < 3 {
		return step, 0, errInitCutOff
	}
	count := int(table[1])
	switch code {
	case initWait:
		microseconds := time.Duration(table[1]) | time.Duration(table[2])<<8
		return panel.Step{Kind: panel.Wait, Wait: microseconds * time.Microsecond}, 3, nil
	case initRepeat:
		return panel.Step{Kind: panel.Data, Bytes: bytes.Repeat(table[2:3], count)}, 3, nil
	case initCommand:
		step.Kind = panel.Command
	case initData:
		step.Kind = panel.Data
	}
	size = 2 + count
	if len(table) < size {
		return step, 0, errInitCutOff
	}
	step.Bytes = table[2:size]
	return step, size, nil
}
