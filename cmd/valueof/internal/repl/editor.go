package repl

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"unicode/utf8"

	"github.com/reeflective/readline"
	"github.com/reeflective/readline/inputrc"
	"golang.org/x/term"

	"github.com/valueof-lang/valueof/grammar/source"
)

// An editor edits a whole entry on a terminal, which is raw only meanwhile, so that
// Ctrl-C interrupts a run.
type editor struct {
	*readline.Shell
	label string
}

func newEditor(p *prompt) *editor {
	e := &editor{Shell: readline.NewShell(inputrc.WithApp("valueof"))}
	for name, on := range map[string]bool{
		"convert-meta": false, "input-meta": true, "output-meta": true, // Accents are letters.
		"enable-bracketed-paste": true, "multiline-column": false,
		"cursor-position-probe": false, // It would wait for ever on a terminal that does not answer.
	} {
		_ = e.Config.Set(name, on) // It fails only for a value of another type.
	}
	for action, keys := range map[string][]string{
		"up-line-or-history": {`\M-[A`, `\M-OA`}, "down-line-or-history": {`\M-[B`, `\M-OB`},
		"complete-word":     {"\t"},
		"beginning-of-line": {`\M-[1~`, `\M-[7~`, `\M-[H`, `\M-OH`}, "end-of-line": {`\M-[4~`, `\M-[8~`, `\M-[F`, `\M-OF`},
	} {
		for _, key := range keys {
			_ = e.Config.Bind("emacs", inputrc.Unescape(key), action, false) // It never fails.
		}
	}
	e.Prompt.Primary(func() string { return e.label + "> " })
	e.Prompt.Secondary(func() string { return "... " })
	e.History.Add("history", loadHistory())
	e.AcceptMultiline = func(entry []rune) bool { return p.isWhole(string(entry) + "\n") }
	e.SyntaxHighlighter = func(entry []rune) string {
		e.makeRoom(p.Out, string(entry))
		return string(entry)
	}
	e.PasteTransformer = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace
	e.Keymap.Register(map[string]func(){"complete-word": func() { e.complete(p.completions) }})
	_ = e.Config.Set("comment-begin", "%")
	return e
}

// complete extends the word before the cursor as far as all candidates agree, and lists
// them if there are several. The editor's own completion miscounts accented letters.
func (e *editor) complete(completions func(text string) (string, []string)) {
	before := string((*e.Line())[:e.Cursor().Pos()])
	typed, words := completions(before)
	words = slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, typed) })
	slices.Sort(words)
	switch words = slices.Compact(words); {
	case typed == "" && !strings.HasPrefix(before, "#") && !strings.HasPrefix(before, ":load"):
		e.Cursor().InsertAt(' ', ' ')
	case len(words) > 0:
		common := []rune(words[0])
		for !strings.HasPrefix(words[len(words)-1], string(common)) {
			common = common[:len(common)-1]
		}
		if e.Cursor().InsertAt(common[utf8.RuneCountInString(typed):]...); len(words) > 1 {
			e.Hint.SetTemporary(strings.Join(words[:min(len(words), 40)], "  "))
		}
	}
}

// makeRoom scrolls the screen before each redraw until an entry fits below the cursor.
// The editor does that only if it may ask the terminal where the cursor is.
func (e *editor) makeRoom(out *os.File, entry string) {
	width, height, err := term.GetSize(int(out.Fd()))
	if err != nil || width == 0 || height < 2 {
		return
	}
	rows := 0
	for line := range strings.SplitSeq(entry, "\n") {
		rows += 1 + (source.Width(e.label+"> ")+source.Width(line))/width
	}
	rows = min(rows, (height-1)/2+1)
	fmt.Fprintf(out, "%s\x1b[%dA", strings.Repeat("\x1bD", rows), rows)
}

func (e *editor) entry(label string) (string, error) {
	e.label = label
	entry, err := e.Readline()
	if errors.Is(err, readline.ErrInterrupt) {
		return "", errDiscarded
	} else if err != nil {
		return "", io.EOF
	}
	return entry + "\n", nil
}

// restoreOnSignal puts the terminal back as it is now if the process is told to end.
func restoreOnSignal(in, out *os.File, die func(os.Signal)) {
	state, err := term.GetState(int(in.Fd()))
	if err != nil {
		return
	}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	go func() {
		cause := <-signals
		_ = term.Restore(int(in.Fd()), state)     // It fails only on a terminal that is gone.
		fmt.Fprint(out, "\x1b[?2004l\x1b[?25h\n") // Pastes are plain again, and the cursor shows.
		die(cause)
	}()
}
