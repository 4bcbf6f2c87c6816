package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// A table gives the time of its first column, and the ratio of that to each other.
type table struct {
	columns []string
	rows    []row
}

// A row has a command for each column, or nil.
type row struct {
	name     string
	runs     int
	commands [][]string
}

func (t table) print(only string) error {
	fmt.Printf("| program | %s | %s | ratio |\n", t.columns[0], strings.Join(t.columns[1:], " | ratio | "))
	fmt.Println(strings.Repeat("| --- ", 2*len(t.columns)) + "|")
	for _, r := range t.rows {
		if !strings.Contains(r.name, only) {
			continue
		}
		times, err := r.time()
		if err != nil {
			return err
		}
		own := medianMilliseconds(times[0])
		fmt.Printf("| %s | %.1f ms |", r.name, own)
		for _, peer := range times[1:] {
			if peer == nil {
				fmt.Print(" | |")
			} else {
				fmt.Printf(" %.1f ms | %.2f |", medianMilliseconds(peer), own/medianMilliseconds(peer))
			}
		}
		fmt.Println()
	}
	return nil
}

// time runs the commands in turn. The first two must print the same. Any other has no figure
// if it is not installed or prints something else.
func (r row) time() ([][]time.Duration, error) {
	times := make([][]time.Duration, len(r.commands))
	for range max(r.runs, 1) {
		var expected []byte
		for i, command := range r.commands {
			if command == nil {
				continue
			}
			started := time.Now()
			output, err := exec.Command(command[0], command[1:]...).Output()
			if i == 0 {
				expected = output
			}
			if err == nil && bytes.Equal(output, expected) {
				times[i] = append(times[i], time.Since(started))
			} else if i < 2 {
				return nil, fmt.Errorf("%s prints %q, and valueof %q: %w", strings.Join(command, " "), output, expected, cmp.Or(err, errors.New("they differ")))
			}
		}
	}
	return times, nil
}

func medianMilliseconds(times []time.Duration) float64 {
	slices.Sort(times)
	return times[len(times)/2].Seconds() * 1000
}
