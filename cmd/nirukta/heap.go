package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// putOffCollection delays the first garbage collection of a command that begins by loading models, which
// all stay in use. It leaves a server and a user's GOGC alone.
func (a *app) putOffCollection() {
	if a.served != nil || os.Getenv("GOGC") != "" {
		return
	}
	const firstCollection = 192 << 20
	const leastHeap = 4 << 20 // the runtime's, at 100 percent
	usual := debug.SetGCPercent(100 * firstCollection / leastHeap)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
