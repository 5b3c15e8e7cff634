// Package browser drives a headless Chromium for tests, over its DevTools pipe.
// Whatever goes wrong fails the test.
package browser

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/lcdimg/lcdimg/internal/tools/testkit"
)

// patience is long, since it runs out only if something is wrong, however busy the machine is.
const patience = 3 * time.Minute

// Browser is a Chromium with one page. It is not safe for concurrent use.
type Browser struct {
	// T is the test that fails.
	T testing.TB

	commands, replies *os.File
	reader            *bufio.Reader
	lastID            int
	session           string
	downloads         int // that are complete
	problems          []string
}

// fields are the parameters of a command.
type fields = map[string]any

// Start starts a browser, which ends with the test. Without one, the test is skipped.
func Start(t testing.TB) *Browser {
	testkit.Need(t, "chromium")
	profile := testkit.Must(os.MkdirTemp("", "lcdimg-browser-"))
	args := []string{
		"--headless", "--remote-debugging-pipe", "--user-data-dir=" + profile, "--window-size=1440,1000",
		"--disable-gpu", "--disable-dev-shm-usage", "--disable-quic", "--no-first-run",
		"--disable-background-networking", "--disable-component-update", "--disable-sync",
		"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // without which it refuses to run as root
	}
	itsCommands, commands, err := os.Pipe()
	testkit.NoError(t, err)
	replies, itsReplies, err := os.Pipe()
	testkit.NoError(t, err)
	cmd := exec.Command("chromium", args...)
	cmd.ExtraFiles = []*os.File{itsCommands, itsReplies}
	testkit.NoError(t, cmd.Start())
	_, _ = itsCommands.Close(), itsReplies.Close() // it has its own
	t.Cleanup(func() {
		_ = commands.Close() // which tells it to end
		impatience := time.AfterFunc(patience, func() { _ = cmd.Process.Kill() })
		defer impatience.Stop()
		_, _ = cmd.Wait(), replies.Close()
		_ = os.RemoveAll(profile) // a helper process may still be writing there, which is no fault of the test
	})

	b := &Browser{T: t, commands: commands, replies: replies, reader: bufio.NewReader(replies)}
	var page struct{ TargetID, SessionID string }
	b.send("Target.createTarget", fields{"url": "about:blank"}, &page)
	b.send("Target.attachToTarget", fields{"targetId": page.TargetID, "flatten": true}, &page)
	b.session = page.SessionID
	b.send("Runtime.enable", nil, nil)
	b.send("Log.enable", nil, nil)
	b.send("Emulation.setFocusEmulationEnabled", fields{"enabled": true}, nil)
	return b
}

// send does a command, and takes note of the events that come before its reply.
func (b *Browser) send(method string, params fields, result any) {
	b.T.Helper()
	b.lastID++
	command := fields{"id": b.lastID, "method": method}
	if params != nil {
		command["params"] = params
	}
	if b.session != "" && !strings.HasPrefix(method, "Browser.") {
		command["sessionId"] = b.session
	}
	_, err := b.commands.Write(append(testkit.Must(json.Marshal(command)), 0))
	testkit.NoError(b.T, err)
	testkit.NoError(b.T, b.replies.SetReadDeadline(time.Now().Add(patience)))
	for {
		data, err := b.reader.ReadBytes(0)
		if err != nil {
			b.T.Fatalf("%s: the browser does not answer: %v", method, err)
		}
		var reply struct {
			ID                    int
			Method                string
			Params, Result, Error json.RawMessage
		}
		testkit.NoError(b.T, json.Unmarshal(data[:len(data)-1], &reply))
		if reply.ID != b.lastID {
			b.notice(reply.Method, string(reply.Params))
			continue
		}
		if reply.Error != nil {
			b.T.Fatalf("%s: %s", method, reply.Error)
		}
		if result != nil {
			testkit.NoError(b.T, json.Unmarshal(reply.Result, result))
		}
		return
	}
}

func (b *Browser) notice(event, params string) {
	breaksPolicy := event == "Log.entryAdded" && strings.Contains(params, `"source":"security"`)
	if event == "Runtime.exceptionThrown" || breaksPolicy {
		b.problems = append(b.problems, params)
	}
	if event == "Browser.downloadProgress" && strings.Contains(params, `"state":"completed"`) {
		b.downloads++
	}
}

// Problems returns the exceptions that no script caught, and what broke a security policy.
func (b *Browser) Problems() []string { return b.problems }
