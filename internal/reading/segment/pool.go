package segment

import (
	"runtime"
	"sync"
)

// A readerPool lends readers. It keeps one for each core as long as it lives, since a reader that has
// been used knows the common words and is faster. A sync.Pool alone would lose them, and make more.
type readerPool struct {
	kept  chan *reader
	spare sync.Pool
}

func newReaderPool(newReader func() *reader) *readerPool {
	return &readerPool{
		kept:  make(chan *reader, runtime.GOMAXPROCS(0)),
		spare: sync.Pool{New: func() any { return newReader() }},
	}
}

// Get returns a reader that nobody is using.
func (p *readerPool) Get() *reader {
	select {
	case r := <-p.kept:
		return r
	default:
		return p.spare.Get().(*reader)
	}
}

// Put takes a reader back.
func (p *readerPool) Put(r *reader) {
	select {
	case p.kept <- r:
	default:
		p.spare.Put(r)
	}
}
