package main

var emulateTrials = map[string]trial{
	"framing":   {values: "i2c"},
	"icon-line": {values: "true"},
	"explain":   {values: "true"},
	"expect":    {values: "dot.pbm"},
}
