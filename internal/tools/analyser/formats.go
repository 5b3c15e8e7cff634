package analyser

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"time"

	. "github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// Files returns the recording in each format that can hold it, by the format's name.
func (a *Analyser) Files() map[string][]byte {
	files := map[string][]byte{
		"sigrok":      a.Sigrok(),
		"VCD":         a.VCD(),
		"Logic 1 raw": a.raw("Time[s]", ", "),
		"Logic 2 raw": a.CSV(),
	}
	switch {
	case a.bit("SCL") != 0:
		files["Logic 1 I2C"], files["Logic 2 I2C"] = a.i2cExports()
	case a.bit("CLK") != 0:
		files["Logic 1 SPI"], files["Logic 2 SPI"] = a.spiExports()
	}
	return files
}

func (a *Analyser) seconds(ticks int) float64 { return (time.Duration(ticks) * a.Tick).Seconds() }

// Sigrok returns a session with samples of two bytes.
func (a *Analyser) Sigrok() []byte {
	var raw []byte
	for i, s := range a.samples {
		end := a.now + 1
		if i+1 < len(a.samples) {
			end = a.samples[i+1].at
		}
		raw = append(raw, bytes.Repeat(binary.LittleEndian.AppendUint16(nil, s.levels), end-s.at)...)
	}
	return Session(a.names, int(time.Second/a.Tick), zip.Store, raw[:len(raw)/4*2], raw[len(raw)/4*2:])
}

// Session returns a sigrok session of chunks of 2-byte samples.
func Session(names []string, rate int, method uint16, chunks ...[]byte) []byte {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	add := func(name string, data []byte) {
		Must(Must(archive.CreateHeader(&zip.FileHeader{Name: name, Method: method})).Write(data))
	}
	metadata := fmt.Sprintf("[device 1]\ncapturefile=logic-1\nsamplerate=%d Hz\nunitsize=2\n", rate)
	for i, name := range names {
		metadata += fmt.Sprintf("probe%d=%s\n", i+1, name)
	}
	add("version", []byte("2"))
	add("metadata", []byte(metadata))
	for i, chunk := range chunks {
		add(fmt.Sprint("logic-1-", i+1), chunk)
	}
	Must(0, archive.Close())
	return b.Bytes()
}

// VCD returns a value change dump.
func (a *Analyser) VCD() []byte {
	b := fmt.Appendf(nil, "$timescale %d ns $end\n$scope module top $end\n", a.Tick)
	for i, name := range a.names {
		b = fmt.Appendf(b, "$var wire 1 %c %s $end\n", '!'+i, name)
	}
	b = append(b, "$upscope $end\n$enddefinitions $end\n"...)
	last := ^a.samples[0].levels
	for _, s := range a.samples {
		b = fmt.Appendf(b, "#%d\n", s.at)
		for i := range a.names {
			if (s.levels^last)>>i&1 != 0 {
				b = append(b, '0'+byte(s.levels>>i&1), '!'+byte(i), '\n')
			}
		}
		last = s.levels
	}
	return fmt.Appendf(b, "#%d\n", a.now+1)
}

// CSV returns Logic 2's raw export.
func (a *Analyser) CSV() []byte { return a.raw("Time [s]", ",") }

func (a *Analyser) raw(heading, separator string) []byte {
	b := []byte(heading + separator + strings.Join(a.names, separator) + "\n")
	for _, s := range a.samples {
		b = fmt.Appendf(b, "%.9f", a.seconds(s.at))
		for i := range a.names {
			b = append(append(b, separator...), '0'+byte(s.levels>>i&1))
		}
		b = append(b, '\n')
	}
	return b
}

// spiExports have D/C as MISO.
func (a *Analyser) spiExports() (older, newer []byte) {
	older = []byte("Time [s],Packet ID,MOSI,MISO\n")
	newer = []byte("name,type,start_time,duration,\"mosi\",\"miso\"\n\"SPI\",\"enable\",0,0.000000004,,\n")
	for _, w := range a.words {
		at := a.seconds(w.at)
		older = fmt.Appendf(older, "%.15f,0,0x%02X,0x%02X\n", at, w.value, w.second)
		newer = fmt.Appendf(newer, "\"SPI\",\"result\",%g,%g,0x%02X,0x%02X\n",
			at, a.seconds(w.end-w.at), w.value, w.second)
	}
	return older, newer
}

// i2cExports have the address with its R/W bit in the older form, and without in the newer.
func (a *Analyser) i2cExports() (older, newer []byte) {
	older = []byte("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n")
	newer = []byte("name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n")
	for _, w := range a.words {
		at, answer := a.seconds(w.at), "ACK"
		if w.refused {
			answer = "NAK"
		}
		if !w.isAddress {
			older = fmt.Appendf(older, "%.15f,%d,0x%02X,0x%02X,Write,%s\n", at, w.packet, w.second<<1, w.value, answer)
			newer = fmt.Appendf(newer, "\"I2C\",\"data\",%g,0,%t,,,0x%02X\n", at, !w.refused, w.value)
			continue
		}
		if w.refused {
			older = fmt.Appendf(older, "%.15f,,0x%02X,,Write,NAK\n", at, w.value)
		}
		newer = fmt.Appendf(newer, "\"I2C\",\"start\",%g,0,,,,\n", at)
		newer = fmt.Appendf(newer, "\"I2C\",\"address\",%g,0,%t,0x%02X,false,\n", at, !w.refused, w.second)
	}
	return older, newer
}
