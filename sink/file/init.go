package file

import (
	"errors"
	"slices"

	"github.com/lcdimg/lcdimg/internal/source"
	"github.com/lcdimg/lcdimg/panel"
	"github.com/lcdimg/lcdimg/sink"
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

func (t *tables) addInit(a *sink.Asset) error {
	if a.Panel == nil {
		return errors.New("an init sequence needs a panel: give Asset.Panel")
	}
	u, err := panel.NewUpdater(*a.Panel, panel.Overhead{})
	if err != nil {
		return err
	}
	state := u.Blank()
	if state.Gray, state.Icons = a.Gray, a.Icons; state.Screen != nil && len(a.Frames) > 0 {
		state.Screen.Icons = a.Frames[0].Screen.Icons
	}
	sequence, err := u.Update(state)
	var table []byte
	for _, step := range sequence {
		for part := range slices.Chunk(step.Bytes, 0xff) {
			switch n := byte(len(part)); {
			case step.Kind == panel.Command:
				table = append(append(table, initCommand, n), part...)
			case n > 1 && slices.Min(part) == slices.Max(part):
				table = append(table, initRepeat, n, part[0])
			default:
				table = append(append(table, initData, n), part...)
			}
		}
		for left := step.Wait.Microseconds(); left > 0; left -= 0xffff {
			table = append(table, initWait, byte(min(left, 0xffff)), byte(min(left, 0xffff)>>8))
		}
		if step.Kind == panel.Reset {
			table = append(table, initReset)
		}
	}
	t.bytes("init", "From power-on to a blank screen. Steps: 1 n commands, 2 n data, 3 n one data byte n times, 4 lo hi microseconds, 5 reset, 0 end.", append(table, initEnd))
	t.Helpers = append(t.Helpers, source.RunInit)
	return err
}
