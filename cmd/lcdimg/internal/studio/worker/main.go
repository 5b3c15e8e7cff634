//go:build js && wasm

// Command worker is the studio's session as WebAssembly. worker.js runs it in a
// web worker, and transport.js takes the place of the page's own.
package main

import (
	"context"
	"syscall/js"
	"time"

	"github.com/lcdimg/lcdimg/cmd/lcdimg/internal/studio"
)

func main() {
	session := studio.NewSession()
	session.Pause = yielder()
	running := map[int]context.CancelFunc{} // there is one thread, so it needs no lock

	// call(id, name, params, body) later calls the script's reply(id, answer, error).
	js.Global().Set("call", js.FuncOf(func(_ js.Value, args []js.Value) any {
		id, name, params := args[0].Int(), args[1].String(), args[2].String()
		body := make([]byte, args[3].Length())
		js.CopyBytesToGo(body, args[3])
		ctx, cancel := context.WithCancel(context.Background())
		running[id] = cancel
		go func() {
			defer delete(running, id)
			defer cancel()
			answer, err := session.Call(ctx, name, []byte(params), body)
			if err != nil {
				js.Global().Call("reply", id, nil, err.Error())
				return
			}
			js.Global().Call("reply", id, string(answer), nil)
		}()
		return nil
	}))
	js.Global().Set("cancel", js.FuncOf(func(_ js.Value, args []js.Value) any {
		if cancel := running[args[0].Int()]; cancel != nil {
			cancel()
		}
		return nil
	}))
	select {}
}

// yielder returns a function that now and then hands the thread back to the browser,
// which only then can deliver the message that cancels a call.
func yielder() func() {
	const longestStretch = 50 * time.Millisecond
	last := time.Now()
	return func() {
		if time.Since(last) > longestStretch {
			time.Sleep(time.Millisecond)
			last = time.Now()
		}
	}
}
