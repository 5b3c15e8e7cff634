package main

var onRecordings = []string{"emulate dark.csv --panel ssd1306 -o out/a.trace"}

var emulateTrials = map[string]trial{
	"framing":   {values: "i2c"},
	"icon-line": {values: "true"},
	"explain":   {values: "true"},
	"expect":    {values: "dot.pbm"},
	"probes":    {values: "clk=MOSI,mosi=CLK", also: onRecordings},
	"address":   {values: "0x3d", also: onRecordings},
	"start":     {values: "after-init", also: onRecordings},
	"diff":      {values: "out/d.png", also: []string{"emulate lcd.trace --size 1x1 --expect dot.pbm"}},
	// Without a warning of the kind, there is nothing to pass over.
	"allow": {values: "blank", vacuous: true, also: []string{"emulate dark.csv --panel ssd1306 --show"}},
}
