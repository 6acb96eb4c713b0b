//go:build long

package web

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
)

// chromium returns the browser's path, or skips the test.
func chromium(t *testing.T) string {
	t.Helper()
	if path := os.Getenv("TAKT_CHROMIUM"); path != "" {
		return path
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("there is no Chromium: install it, or set TAKT_CHROMIUM to its path")
	return ""
}

// browser is one window of 800 × 480. A script's error, or anything that the content security policy refuses, fails its test.
type browser struct {
	t    *testing.T
	ctx  context.Context
	site string
}

func newBrowser(t *testing.T, more ...chromedp.ExecAllocatorOption) *browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium(t)), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.Flag("accept-lang", "en"), chromedp.Flag("hide-scrollbars", false),
		// It does not start as root with its sandbox.
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, release := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), append(options, more...)...)
	ctx, closeWindow := chromedp.NewContext(ctx)
	b := &browser{t: t, ctx: ctx}
	var listening sync.WaitGroup
	t.Cleanup(func() {
		if t.Failed() {
			text, _ := chromedp.Run(ctx, chromedp.Evaluate[string](`location.href + "\n" + document.body.innerText`))
			t.Log(text)
		}
		closeWindow()
		release()
		listening.Wait()
	})
	must.Do(t, chromedp.Do(ctx, chromedp.EmulateViewport(800, 480)))
	messages := chromedp.Console(ctx)
	listening.Go(func() {
		for m, err := range messages {
			if err != nil {
				return
			}
			if m.Type == chromedp.ConsoleException || strings.Contains(m.Text, "Content Security Policy") {
				t.Errorf("the browser says: %s", m.Text)
			}
		}
	})
	return b
}

func (b *browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, await.Patience)
	defer cancel()
	must.Do(b.t, chromedp.Do(ctx, actions...))
}

func evaluate[T any](b *browser, script string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	must.Do(b.t, err)
	return value
}

// until outlasts a change of page, during which a script fails.
func (b *browser) until(format string, args ...any) {
	b.t.Helper()
	script := fmt.Sprintf(format, args...)
	await.Every(b.t, await.Slowly, script, func() bool {
		done, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+script+")"))
		return done
	})
}

func (b *browser) awaitLink(state string) {
	b.t.Helper()
	b.until(`document.body.dataset.link == %q`, state)
}

func (b *browser) open(path string) {
	b.t.Helper()
	b.do(chromedp.Navigate(b.site + path))
	b.awaitLink("live")
}

// see waits for words in any element that a selector finds.
func (b *browser) see(selector, words string) {
	b.t.Helper()
	b.until(`[...document.querySelectorAll(%q)].some(e => e.innerText.includes(%q))`, selector, words)
}

func (b *browser) text(selector string) string {
	b.t.Helper()
	return evaluate[string](b, fmt.Sprintf(`document.querySelector(%q).innerText`, selector))
}

type point struct{ X, Y float64 }

// find waits until a finger could press an element that has some words, and returns where.
func (b *browser) find(selector, words string) (at point) {
	b.t.Helper()
	script := fmt.Sprintf(`(() => {
		const e = [...document.querySelectorAll(%q)].find(e => e.innerText.includes(%q));
		e.scrollIntoView({block: "nearest"});
		const box = e.getBoundingClientRect(), x = box.x + box.width / 2, y = box.y + box.height / 2, top = document.elementFromPoint(x, y);
		if (top.id == "toast") top.click();
		if (!e.contains(top) || document.body.dataset.link == "connecting") throw "not yet";
		return {X: x, Y: y};
	})()`, selector, words)
	await.Every(b.t, await.Slowly, selector+" "+words, func() bool {
		var err error
		at, err = chromedp.Run(b.ctx, chromedp.Evaluate[point](script))
		return err == nil
	})
	return at
}

// press clicks with the mouse, so whatever covers a button stops it.
func (b *browser) press(selector, words string) {
	b.t.Helper()
	at := b.find(selector, words)
	b.do(chromedp.MouseClickXY(at.X, at.Y))
}

const enabled = "button:not([aria-disabled])"

// command presses a PackML command once it is allowed.
func (b *browser) command(name string) {
	b.t.Helper()
	b.press("footer "+enabled, name)
}

// fill sets pairs of fields and values, as typing or choosing would. Of several with one name, it takes the first that is not folded away.
func (b *browser) fill(pairs ...string) {
	b.t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		b.until(`(e => (e.value = %q, e.dispatchEvent(new Event("input", {bubbles: true})), e.dispatchEvent(new Event("change", {bubbles: true})), e.value == %[1]q))`+
			`((all => all.find(e => e.checkVisibility()) ?? all[0])([...document.querySelectorAll(%q)]))`, pairs[i+1], `main [name="`+pairs[i]+`"]:not([type=hidden])`)
	}
}

func (b *browser) upload(path string) {
	b.t.Helper()
	b.until(`(document.querySelector("[type=file]").value = "", true)`)
	b.do(chromedp.SetUploadFiles(chromedp.CSS("[type=file]"), []string{path}))
}
