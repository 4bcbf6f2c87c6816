// Command bench times valueof against Lua 5.4 and prints the table of
// docs/performance.md. Run it from the project's root:
//
//	go run ./cmd/internal/bench
package main

import (
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

func main() {
	runs := flag.Int("runs", 7, "runs of each program; the median counts")
	lua := flag.String("lua", "lua5.4", "the Lua interpreter")
	only := flag.String("only", "", "time only the rows whose names hold this")
	flag.Parse()
	log.SetFlags(0)
	t := table{peers: [][]string{{*lua}}, runs: max(*runs, 1), only: *only}
	if path, err := exec.LookPath("luajit"); err == nil {
		t.peers = append(t.peers, []string{path, "-joff"})
	}
	if err := t.write(); err != nil {
		log.Fatal(err)
	}
}

type table struct {
	valueof string
	peers   [][]string
	runs    int
	only    string
}

func (t table) write() error {
	scratch, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	t.valueof = filepath.Join(scratch, "valueof")
	if output, err := exec.Command("go", "build", "-o", t.valueof, "./cmd/valueof").CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, output)
	}
	fmt.Println("| program | valueof | Lua 5.4 | ratio |" + strings.Repeat(" LuaJIT `-joff` | ratio |", len(t.peers)-1))
	fmt.Println("| --- | --- |" + strings.Repeat(" --- | --- |", len(t.peers)))
	for _, pattern := range []string{"*.eopl", "*.rcfwbael", "later/*", "costly/*"} {
		programs, _ := filepath.Glob("testdata/bench/" + pattern) // The pattern is well formed.
		product := 1.0
		for _, program := range programs {
			twin := strings.TrimSuffix(program, filepath.Ext(program)) + ".lua"
			if twin == program {
				continue
			}
			ratio, err := t.row(filepath.Base(program), []string{program}, []string{twin})
			if product *= ratio; err != nil {
				return err
			}
		}
		if pattern == "*.eopl" && product > 0 {
			fmt.Printf("| geometric mean of these | | | %.2f |%s\n", math.Pow(product, 1/float64(len(programs))), strings.Repeat(" | |", len(t.peers)-1))
		}
	}
	if _, err := t.row("fib.eopl, `--engine env`", []string{"--engine", "env", "testdata/bench/fib.eopl"}, []string{"testdata/bench/fib.lua"}); err != nil {
		return err
	}
	t.runs *= 50
	_, err = t.row("start-up", []string{"-e", "1"}, []string{"-e", "print(1)"})
	return err
}

// row times the commands in turn, and returns the ratio to Lua, or 0 if the row is not wanted.
// LuaJIT lacks some of Lua 5.4, and has no figure for a program that it gets wrong.
func (t table) row(name string, ours, theirs []string) (ratio float64, err error) {
	if !strings.Contains(name, t.only) {
		return 0, nil
	}
	commands := [][]string{append([]string{t.valueof}, ours...)}
	for _, peer := range t.peers {
		commands = append(commands, slices.Concat(peer, theirs))
	}
	times := make([][]time.Duration, len(commands))
	for range t.runs {
		var expected []byte
		for i, command := range commands {
			started := time.Now()
			output, err := exec.Command(command[0], command[1:]...).Output()
			if i == 0 {
				expected = output
			}
			if err == nil && bytes.Equal(output, expected) {
				times[i] = append(times[i], time.Since(started))
			} else if i < 2 {
				return 0, fmt.Errorf("%s prints %q, and valueof %q: %w", strings.Join(command, " "), output, expected, cmp.Or(err, errors.New("they differ")))
			}
		}
	}
	own := medianMilliseconds(times[0])
	fmt.Printf("| %s | %.1f ms |", name, own)
	for _, peer := range times[1:] {
		if peer == nil {
			fmt.Print(" | |")
		} else {
			fmt.Printf(" %.1f ms | %.2f |", medianMilliseconds(peer), own/medianMilliseconds(peer))
		}
	}
	fmt.Println()
	return own / medianMilliseconds(times[1]), nil
}

func medianMilliseconds(times []time.Duration) float64 {
	slices.Sort(times)
	return times[len(times)/2].Seconds() * 1000
}
