package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// putOffCollection delays the first garbage collection of a command that begins by loading models, which
// all stay in use. It leaves a server alone, and a user's own settings of the collector.
func (a *app) putOffCollection() {
	if a.served == nil && os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		collectLater()
	}
}

var collectLater = sync.OnceFunc(func() {
	const firstCollection = 192 << 20
	usual := debug.SetGCPercent(-1) // which waits for a collection that has begun
	debug.SetMemoryLimit(firstCollection)
	restore := func(percent int) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(math.MaxInt64)
	}
	runtime.AddCleanup(new([64]byte), restore, usual)
})
