// Package sweep checks on all cores that the windows of a large grid are legal and different.
//
// It reads each window by columns, which makes it one run of bytes in a band. That changes no
// verdict, as every family is closed under moving a window's cells about.
package sweep

import (
	"runtime"
	"sync"

	"github.com/twori/twori/internal/system/memory"
)

// BatchSize is about how many windows a batch should have: enough to be worth a hand-over, and
// few enough to stay in a core's cache.
const BatchSize = 1 << 15

// MaxPending is the most batches that are taken and have not passed. Marking is serial, so more workers would only wait.
const MaxPending = 4

// A Batch puts the ranks of some windows into an empty slice, with a negative one for an illegal window.
type Batch func(r *Ranker, ranks []int) []int

// A Source gives batches in order, and then nil. It is called by one goroutine at a time.
type Source func() Batch

// A sweep has a bit for each rank. Batches are ranked side by side, and marked in their order.
type sweep struct {
	taking sync.Mutex // guards next and latest
	next   Source
	latest chan bool // says of the latest batch, once it is marked, whether all is well so far

	seen   []uint64
	passed int
}

// Passing returns how many windows come before the first that is illegal or repeats a rank. The ranks are below size.
func Passing(size int, next Source) int {
	s := &sweep{next: next, latest: make(chan bool, 1), seen: make([]uint64, size/64+1)}
	memory.PreferHugePages(s.seen)
	s.latest <- true
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), MaxPending) {
		workers.Go(s.work)
	}
	workers.Wait()
	return s.passed
}

func (s *sweep) work() {
	var ranker Ranker
	var ranks []int
	for {
		batch, earlier, own := s.take()
		if batch != nil {
			ranks = batch(&ranker, ranks[:0])
		}
		well := <-earlier && batch != nil && s.mark(ranks)
		own <- well
		if !well {
			return
		}
	}
}

func (s *sweep) take() (batch Batch, earlier, own chan bool) {
	s.taking.Lock()
	defer s.taking.Unlock()
	earlier, s.latest = s.latest, make(chan bool, 1)
	return s.next(), earlier, s.latest
}

// mark is a loop of its own, so that its cache misses overlap.
func (s *sweep) mark(ranks []int) bool {
	seen := s.seen
	for k, rank := range ranks {
		word, bit := uint(rank)>>6, uint64(1)<<(rank&63)
		if word >= uint(len(seen)) || seen[word]&bit != 0 {
			s.passed += k
			return false
		}
		seen[word] |= bit
	}
	s.passed += len(ranks)
	return true
}
