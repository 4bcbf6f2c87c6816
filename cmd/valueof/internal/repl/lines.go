package repl

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/term"
)

// errDiscarded is what Ctrl-C makes of the entry being typed.
var errDiscarded = errors.New("discarded")

// A lineReader reads lines: through a line editor on a terminal, and plainly elsewhere.
type lineReader struct {
	in, out  *os.File
	buffered *bufio.Reader
	editor   *term.Terminal
	history  *history
	words    func(before string) []string

	discarded, pasted bool
}

func newLineReader(in, out *os.File, words func(before string) []string) *lineReader {
	r := &lineReader{in: in, out: out, buffered: bufio.NewReaderSize(in, 1<<16), words: words}
	if term.IsTerminal(int(in.Fd())) && term.IsTerminal(int(out.Fd())) {
		r.editor, r.history = term.NewTerminal(r, ""), loadHistory()
		r.editor.History, r.editor.AutoCompleteCallback = r.history, r.complete
	}
	return r
}

func (r *lineReader) isTerminal() bool { return r.editor != nil }

// read returns the next line. The terminal is raw only meanwhile, so that Ctrl-C
// interrupts a run. Any failure of the input is its end.
func (r *lineReader) read(marker string) (string, error) {
	if r.editor == nil {
		if line, err := r.buffered.ReadString('\n'); err == nil || line != "" {
			return strings.TrimRight(line, "\r\n"), nil
		}
		return "", io.EOF
	}
	if state, err := term.MakeRaw(int(r.in.Fd())); err == nil {
		defer func() { _ = term.Restore(int(r.in.Fd()), state) }() // It fails only on a terminal that is gone.
	}
	if width, height, err := term.GetSize(int(r.out.Fd())); err == nil && width > 0 {
		_ = r.editor.SetSize(width, height) // As above.
	}
	r.editor.SetPrompt(marker)
	r.editor.SetBracketedPasteMode(true)
	defer r.editor.SetBracketedPasteMode(false)
	r.discarded = false
	line, err := r.editor.ReadLine()
	r.pasted = errors.Is(err, term.ErrPasteIndicator)
	switch {
	case r.discarded:
		return "", errDiscarded
	case err != nil && !r.pasted:
		fmt.Fprint(r.out, "\r\n")
		return "", io.EOF
	}
	return line, nil
}

// inPaste reports whether more lines of a paste are waiting.
func (r *lineReader) inPaste() bool {
	const endOfPaste = "\x1b[201~"
	return r.pasted && r.buffered.Buffered() > len(endOfPaste)
}

// Read feeds the editor, one byte at a time so that it holds no later line. The editor
// would take Ctrl-C for the end of the input, so that becomes the end of the line.
func (r *lineReader) Read(keys []byte) (int, error) {
	const controlC = 3
	key, err := r.buffered.ReadByte()
	if err != nil {
		return 0, err
	}
	if key == controlC {
		r.discarded = true
		return copy(keys, "\x05^C\r"), nil
	}
	if next, _ := r.buffered.Peek(min(1, r.buffered.Buffered())); key == '\r' && string(next) == "\n" {
		key, err = r.buffered.ReadByte()
	}
	keys[0] = key
	return 1, err
}

func (r *lineReader) Write(text []byte) (int, error) { return r.out.Write(text) }

func (r *lineReader) remember(entry string) {
	if r.history != nil {
		r.history.record(entry)
	}
}

func isWordPart(r rune) bool { return !unicode.IsSpace(r) && !strings.ContainsRune("(){}[],;='%", r) }

// complete extends the word before the cursor as far as all candidates agree, and
// lists them if that is no further.
func (r *lineReader) complete(line string, cursor int, key rune) (string, int, bool) {
	if key != '\t' {
		return "", 0, false
	}
	before := strings.TrimRightFunc(line[:cursor], isWordPart)
	typed := line[len(before):cursor]
	if typed == "" && !strings.HasPrefix(before, "#") {
		return line[:cursor] + "  " + line[cursor:], cursor + 2, true
	}
	candidates := slices.DeleteFunc(r.words(before), func(word string) bool { return !strings.HasPrefix(word, typed) })
	if slices.Sort(candidates); len(candidates) == 0 {
		return "", 0, false
	}
	common := []rune(candidates[0])
	for !strings.HasPrefix(candidates[len(candidates)-1], string(common)) {
		common = common[:len(common)-1]
	}
	if candidates = slices.Compact(candidates); string(common) == typed && len(candidates) > 1 {
		fmt.Fprintln(r.editor, strings.Join(candidates, "  "))
	}
	return before + string(common) + line[cursor:], len(before) + len(string(common)), true
}
