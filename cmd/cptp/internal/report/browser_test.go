package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// A browser is headless Chromium without a network, driven over its DevTools pipe.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	url      string
	lastID   int
	// events has the parameters of each event so far, by its name.
	events map[string][]json.RawMessage
}

func newBrowser(t *testing.T) *browser {
	t.Helper()
	program, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on the PATH")
	}
	theirIn, commands, noIn := os.Pipe()
	replies, theirOut, noOut := os.Pipe()
	profile, noProfile := os.MkdirTemp("", "chromium")
	cmd := exec.Command(program, "--headless", "--remote-debugging-pipe", "--user-data-dir="+profile,
		"--no-sandbox", // It cannot start as root or in most containers, and the only page is ours.
		"--disable-gpu", "--no-first-run", "--disable-extensions", "--disable-background-networking", "--disable-component-update",
		"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND")
	cmd.ExtraFiles = []*os.File{theirIn, theirOut}
	// The deadline only ends a test that hangs.
	if err := errors.Join(noIn, noOut, noProfile, replies.SetReadDeadline(time.Now().Add(3*time.Minute))); err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(cmd.Start(), theirIn.Close(), theirOut.Close()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { // Chromium quits when its pipe closes.
		_, _, _, _ = commands.Close(), cmd.Wait(), replies.Close(), os.RemoveAll(profile)
	})

	b := &browser{t: t, commands: commands, replies: bufio.NewReader(replies), events: map[string][]json.RawMessage{}}
	var tab struct{ TargetID, SessionID string }
	b.call("Target.createTarget", map[string]any{"url": "about:blank"}, &tab)
	b.call("Target.attachToTarget", map[string]any{"targetId": tab.TargetID, "flatten": true}, &tab)
	b.session = tab.SessionID
	for _, domain := range []string{"Page", "Network", "Log", "Runtime"} {
		b.call(domain+".enable", map[string]any{}, new(any))
	}
	return b
}

func (b *browser) decode(data []byte, into any) {
	b.t.Helper()
	if err := json.Unmarshal(data, into); err != nil {
		b.t.Fatalf("%v in %s", err, data)
	}
}

// receive reads one message, and returns its result if it answers the last command.
func (b *browser) receive() json.RawMessage {
	b.t.Helper()
	data, err := b.replies.ReadBytes(0)
	if err != nil {
		b.t.Fatalf("Chromium stopped answering: %v", err)
	}
	var message struct {
		Method                string
		Params, Result, Error json.RawMessage
	}
	if b.decode(bytes.TrimSuffix(data, []byte{0}), &message); message.Error != nil {
		b.t.Fatalf("Chromium refused a command: %s", message.Error)
	}
	if message.Method != "" {
		b.events[message.Method] = append(b.events[message.Method], message.Params)
	}
	return message.Result
}

func (b *browser) call(method string, params map[string]any, result any) {
	b.t.Helper()
	b.lastID++
	command := map[string]any{"id": b.lastID, "method": method, "params": params}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	data, err := json.Marshal(command)
	if err == nil {
		_, err = b.commands.Write(append(data, 0))
	}
	if err != nil {
		b.t.Fatal(err)
	}
	var answer json.RawMessage
	for answer == nil {
		answer = b.receive()
	}
	b.decode(answer, result)
}

// show opens a page from a file.
func (b *browser) show(page string) {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), "page.html")
	if err := os.WriteFile(path, []byte(page), 0o666); err != nil {
		b.t.Fatal(err)
	}
	b.url = "file://" + path
	b.call("Page.navigate", map[string]any{"url": b.url}, new(any))
	for b.strings(`[location.protocol + document.readyState]`)[0] != "file:complete" {
		time.Sleep(10 * time.Millisecond)
	}
}

// strings evaluates an expression whose value is an array of strings.
func (b *browser) strings(expression string) []string {
	b.t.Helper()
	var answer struct {
		Result           struct{ Value []string }
		ExceptionDetails json.RawMessage
	}
	if b.call("Runtime.evaluate", map[string]any{"expression": expression, "returnByValue": true}, &answer); answer.ExceptionDetails != nil {
		b.t.Fatalf("%s: %s", expression, answer.ExceptionDetails)
	}
	return answer.Result.Value
}

// each evaluates an expression of e for each element that a selector matches.
func (b *browser) each(selector, expression string) []string {
	b.t.Helper()
	return b.strings(`Array.from(document.querySelectorAll("` + selector + `"), (e) => String(` + expression + `))`)
}

func (b *browser) want(what string, got []string, want ...string) {
	b.t.Helper()
	if !slices.Equal(got, want) {
		b.t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

// wantQuiet checks that the page has fetched nothing, and left the console empty.
func (b *browser) wantQuiet() {
	b.t.Helper()
	var fetched []string
	for _, event := range b.events["Network.requestWillBeSent"] {
		var sent struct{ Request struct{ URL string } }
		if b.decode(event, &sent); !strings.HasPrefix(sent.Request.URL, "data:") {
			fetched = append(fetched, sent.Request.URL)
		}
	}
	b.want("requests", fetched, b.url)
	if trouble := slices.Concat(b.events["Log.entryAdded"], b.events["Runtime.exceptionThrown"]); trouble != nil {
		b.t.Errorf("the console has %s", trouble)
	}
}
