package main

import (
	"bytes"
	"cmp"
	"context"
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
				ratio, digits := own/medianMilliseconds(peer), 2
				if ratio < 0.1 {
					digits = 3
				}
				fmt.Printf(" %.1f ms | %.*f |", medianMilliseconds(peer), digits, ratio)
			}
		}
		fmt.Println()
	}
	return nil
}

// time runs the commands in turn. The first two must print the same. Any other has no figure
// if it is not installed, prints something else or takes over a minute. If it is slow, it runs only once.
func (r row) time() ([][]time.Duration, error) {
	const slow, longest = 9 * time.Second, time.Minute
	times, commands := make([][]time.Duration, len(r.commands)), slices.Clone(r.commands)
	for range max(r.runs, 1) {
		var expected []byte
		for i, command := range commands {
			if command == nil {
				continue
			}
			ctx, stop := context.WithTimeout(context.Background(), longest)
			started := time.Now()
			output, err := exec.CommandContext(ctx, command[0], command[1:]...).Output()
			if stop(); i == 0 {
				expected = output
			} else if i > 1 && time.Since(started) > slow {
				commands[i] = nil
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
