package browser

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// Go starts to load a page.
func (b *Browser) Go(address string) {
	b.T.Helper()
	b.send("Page.navigate", fields{"url": address}, nil)
}

// evaluation is the reply to Runtime.evaluate.
type evaluation struct {
	Result struct {
		Value    json.RawMessage
		ObjectID string
	}
	ExceptionDetails json.RawMessage
}

// script fills in the format's %s with the arguments as JavaScript literals. It may use $ for querySelector.
func script(format string, args []any) string {
	literals := make([]any, len(args))
	for i, arg := range args {
		literals[i] = testkit.Must(json.Marshal(arg))
	}
	return "{ const $ = (selector) => document.querySelector(selector); " + fmt.Sprintf(format, literals...) + " }"
}

// Run evaluates a script, and stores its value in result unless that is nil.
// Each %s stands for an argument, and $ for querySelector.
func (b *Browser) Run(result any, format string, args ...any) {
	b.T.Helper()
	var e evaluation
	b.send("Runtime.evaluate", fields{"expression": script(format, args), "returnByValue": true}, &e)
	if e.ExceptionDetails != nil {
		b.T.Fatalf("%s: %s", script(format, args), e.ExceptionDetails)
	}
	if result != nil {
		testkit.NoError(b.T, json.Unmarshal(e.Result.Value, result))
	}
}

// Text returns an element's text.
func (b *Browser) Text(selector string) (text string) {
	b.T.Helper()
	b.Run(&text, "$(%s).textContent", selector)
	return text
}

// Await waits until a condition is true. It is written as for Run, and one that throws is not true yet.
func (b *Browser) Await(format string, args ...any) {
	b.T.Helper()
	b.await(script(format, args), func() (holds bool) {
		b.Run(&holds, "try { Boolean("+format+") } catch { false }", args...)
		return holds
	})
}

func (b *Browser) await(what string, holds func() bool) {
	b.T.Helper()
	const pollTime = 25 * time.Millisecond
	deadline := time.Now().Add(patience)
	for !holds() {
		if time.Now().After(deadline) || len(b.problems) > 0 {
			var shown string
			b.Run(&shown, "document.body.innerText")
			b.T.Fatalf("still waiting for %s\nproblems: %v\nthe page shows:\n%s", what, b.problems, shown)
		}
		time.Sleep(pollTime)
	}
}

// Drag presses the mouse at one point of an element and lets go at another. Each is in parts of its width and height.
func (b *Browser) Drag(selector string, from, to [2]float64) {
	b.T.Helper()
	b.Await("$(%s).checkVisibility() && !$(%[1]s).disabled", selector)
	var box struct{ X, Y, Width, Height float64 }
	b.Run(&box, "$(%s).scrollIntoView({ block: 'nearest' }); $(%[1]s).getBoundingClientRect().toJSON()", selector)
	mouse := func(kind string, at [2]float64, buttons int) {
		b.send("Input.dispatchMouseEvent", fields{
			"type": kind, "x": box.X + at[0]*box.Width, "y": box.Y + at[1]*box.Height,
			"button": "left", "buttons": buttons, "clickCount": 1,
		}, nil)
	}
	mouse("mousePressed", from, 1)
	if to != from {
		mouse("mouseMoved", to, 1)
	}
	mouse("mouseReleased", to, 0)
}

// Click clicks the middle of an element.
func (b *Browser) Click(selector string) {
	b.T.Helper()
	b.Drag(selector, [2]float64{0.5, 0.5}, [2]float64{0.5, 0.5})
}

// Type replaces the text in a field.
func (b *Browser) Type(selector, text string) {
	b.T.Helper()
	b.Run(nil, "$(%s).focus(); $(%[1]s).select()", selector)
	b.send("Input.insertText", fields{"text": text}, nil)
}

// Press presses Enter, Home, End or an arrow key in an element.
func (b *Browser) Press(selector, key string) {
	b.T.Helper()
	codes := map[string]int{
		"Enter": 13, "End": 35, "Home": 36, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40,
	}
	b.Run(nil, "$(%s).focus()", selector)
	event := fields{"type": "keyDown", "key": key, "windowsVirtualKeyCode": codes[key]}
	if key == "Enter" {
		event["text"] = "\r" // which is what presses a button
	}
	b.send("Input.dispatchKeyEvent", event, nil)
	event["type"] = "keyUp"
	b.send("Input.dispatchKeyEvent", event, nil)
}

// Select chooses an option of a list.
func (b *Browser) Select(selector, value string) {
	b.T.Helper()
	b.Await("[...$(%s).options].some((option) => option.value === %s)", selector, value)
	b.Run(nil, "$(%s).value = %s; $(%[1]s).dispatchEvent(new Event('change'))", selector, value)
}

// Pick gives files to a file input.
func (b *Browser) Pick(selector string, paths ...string) {
	b.T.Helper()
	var e evaluation
	b.send("Runtime.evaluate", fields{"expression": script("$(%s)", []any{selector})}, &e)
	b.send("DOM.setFileInputFiles", fields{"objectId": e.Result.ObjectID, "files": paths}, nil)
}

// Drop drops files or folders on the page.
func (b *Browser) Drop(paths ...string) {
	b.T.Helper()
	const copying = 1
	data := fields{"items": []string{}, "files": paths, "dragOperationsMask": copying}
	for _, kind := range []string{"dragEnter", "dragOver", "drop"} {
		b.send("Input.dispatchDragEvent", fields{"type": kind, "x": 200, "y": 200, "data": data}, nil)
	}
}

// Download presses a button, and waits until so many files have arrived in a folder.
func (b *Browser) Download(selector, folder string, files int) {
	b.T.Helper()
	behavior := fields{"behavior": "allow", "downloadPath": folder, "eventsEnabled": true}
	b.send("Browser.setDownloadBehavior", behavior, nil)
	b.downloads = 0
	b.Await("!$(%s).disabled", selector)
	b.Press(selector, "Enter")
	b.await("the download", func() bool {
		b.Run(nil, "0") // events arrive with replies
		return b.downloads >= files
	})
}
