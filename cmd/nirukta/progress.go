package main

import (
	"time"

	"github.com/schollz/progressbar/v3"
)

// A progressLine draws how far some work has come, when a person is watching, and otherwise nothing.
type progressLine struct {
	app   *app
	bar   *progressbar.ProgressBar
	label string
	total int64
}

// show draws done of total bytes; a total of 0 is unknown.
func (p *progressLine) show(label string, done, total int64) {
	if !p.app.Interactive {
		return
	}
	if p.bar == nil || label != p.label || total != p.total {
		p.clear()
		p.label, p.total = label, total
		p.bar = progressbar.NewOptions64(total+1, // one more, so that a full bar stays until it is cleared
			progressbar.OptionSetWriter(p.app.Err), progressbar.OptionSetDescription(label),
			progressbar.OptionShowBytes(true), progressbar.OptionSetWidth(24), progressbar.OptionSetSpinnerChangeInterval(0),
			progressbar.OptionSetPredictTime(done < total), progressbar.OptionThrottle(100*time.Millisecond))
		if total == 0 {
			p.bar.ChangeMax64(-1)
		}
	}
	_ = p.bar.Set64(done) // a bar that cannot be drawn is no reason to stop
}

// clear takes the line off the screen.
func (p *progressLine) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}
