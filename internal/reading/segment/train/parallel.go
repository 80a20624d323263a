package train

import (
	"context"
	"runtime"
	"sync"
)

// inOrder calls a worker for each number below n, on every core, and consume for each result in
// order. So the outcome does not depend on the number of cores. Each goroutine has its own worker.
func inOrder[T any](ctx context.Context, n int, newWorker func() func(int) T, consume func(int, T)) error {
	const batch = 64
	ctx, cancel := context.WithCancel(ctx)
	var group sync.WaitGroup
	defer group.Wait()
	defer cancel()
	lanes := make([]chan []T, runtime.GOMAXPROCS(0))
	for lane := range lanes {
		lanes[lane] = make(chan []T, 2)
		group.Go(func() {
			work := newWorker()
			for from := lane * batch; from < n; from += len(lanes) * batch {
				results := make([]T, min(batch, n-from))
				for i := range results {
					results[i] = work(from + i)
				}
				select {
				case lanes[lane] <- results:
				case <-ctx.Done():
					return
				}
			}
		})
	}
	for from := 0; from < n && ctx.Err() == nil; from += batch {
		select {
		case results := <-lanes[from/batch%len(lanes)]:
			for i, result := range results {
				consume(from+i, result)
			}
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}
