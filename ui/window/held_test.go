package window

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/uitest"
)

// longestHold returns the longest time for which an event, or anything that follows from it, keeps Fyne's goroutine.
func (u *user) longestHold(event func()) (longest time.Duration) {
	for step := event; ; step = <-u.queue {
		start := time.Now()
		step()
		if longest = max(longest, time.Since(start)); !u.Busy() {
			return longest
		}
	}
}

// BenchmarkHold times what slow work leaves on Fyne's goroutine. The peer is reading a wide table.
func BenchmarkHold(b *testing.B) {
	u := withSong(b)
	u.menu("Form")
	table := "start,end,label" + strings.Repeat(",note", 60) + "\n"
	for i := range 400 {
		table += fmt.Sprintf("%g,%g,A%s\n", float64(i)/40, float64(i+1)/40, strings.Repeat(",some words", 60))
	}
	path, start := uitest.Write(b, u.folder, "wide.csv", []byte(table)), time.Now()
	_, err := labelfile.Read(path, labelfile.Options{})
	uitest.Must(b, err)
	reading, d, edits := time.Since(start), u.Current(), 0
	rename := func(label string) { d.Edit(false, func(e *layer.Editor) { e.RetitleAlike(nil, 0, label, "") }) }
	for _, c := range []struct {
		name  string
		event func()
	}{
		{"import", func() { u.Dialogs.Dismiss(); d.Import(path) }},
		{"edit", func() { edits++; rename(fmt.Sprint(edits)) }},
		{"letter", func() { edits++; rename(string(rune('間' + edits))) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			var longest time.Duration
			for b.Loop() {
				longest = max(longest, u.longestHold(c.event))
			}
			b.ReportMetric(longest.Seconds()*1000, "ms-held")
			b.ReportMetric(float64(longest)/float64(reading), "x-reading")
		})
	}
}
