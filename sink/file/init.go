package file

import (
	"errors"
	"math"
	"slices"

	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
	"github.com/lcdimg/lcdimg/sink/file/internal/source"
)

// The steps of an init table.
const (
	initEnd     = 0
	initCommand = 1 // a count, then that many bytes
	initData    = 2
	initRepeat  = 3 // a count and one data byte
	initWait    = 4 // microseconds, low byte first
	initReset   = 5
)

const initComment = "From power-on to a blank screen. Steps: 1 n commands, 2 n data, 3 n one data byte n times, " +
	"4 lo hi microseconds, 5 reset, 0 end."

func (t *tables) addInit(a *sink.Asset) error {
	if a.Panel == nil {
		return errors.New("an init sequence needs a panel: give Asset.Panel")
	}
	u, err := panel.NewUpdater(*a.Panel, panel.Overhead{})
	if err != nil {
		return err
	}
	state := u.Blank()
	state.Gray = a.Gray
	state.Icons = a.Icons
	if state.Screen != nil && len(a.Frames) > 0 {
		state.Screen.Icons = a.Frames[0].Screen.Icons
	}
	sequence, err := u.Update(state)
	if err != nil {
		return err
	}
	var table []byte
	for _, step := range sequence {
		table = appendInitStep(table, step)
	}
	t.constant("reset_us", int(a.Panel.Controller.Interfaces().ResetPulse.Microseconds()))
	t.bytes("init", initComment, append(table, initEnd))
	t.Helpers = append(t.Helpers, source.RunInit)
	return nil
}

// appendInitStep splits a step whose count or wait is too large for one entry.
func appendInitStep(table []byte, step panel.Step) []byte {
	for part := range slices.Chunk(step.Bytes, math.MaxUint8) {
		count := byte(len(part))
		isRun := count > 1 && slices.Min(part) == slices.Max(part)
		switch {
		case step.Kind == panel.Command:
			table = append(table, initCommand, count)
			table = append(table, part...)
		case isRun:
			table = append(table, initRepeat, count, part[0])
		default:
			table = append(table, initData, count)
			table = append(table, part...)
		}
	}
	for left := step.Wait.Microseconds(); left > 0; left -= math.MaxUint16 {
		wait := min(left, math.MaxUint16)
		table = append(table, initWait, byte(wait), byte(wait>>8))
	}
	if step.Kind == panel.Reset {
		table = append(table, initReset)
	}
	return table
}
