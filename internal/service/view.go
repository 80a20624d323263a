package service

import (
	"encoding/json"
	"slices"
	"sync"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/packed"
	"nirukta/internal/lexicon"
	"nirukta/store"
)

// A source is one generation of an imported source, and what has been loaded from it.
type source struct {
	Source
	data       kv.Reader // lives as long as the cache does, so cached values can keep it
	cache      cache
	generation uint64
}

// A state is what all the views of one version of the store share.
type state struct {
	version uint64
	sources []*source // imported ones, by name
	// bySources is for what depends on several sources; it is dropped when one comes or goes.
	bySources *cache
	// byEdits is dropped at any change, an edit too. What it holds must not keep view.edits.
	byEdits *cache
}

// A view is the store at one moment. It is safe for concurrent use, and must be closed.
type view struct {
	*state
	edits    kv.Reader
	snapshot *store.Snapshot
}

func (s *Service) view() *view {
	s.mu.Lock()
	defer s.mu.Unlock()
	snapshot := s.store.Snapshot()
	if s.latest == nil || s.latest.version != snapshot.Version {
		s.latest = nextState(s.latest, snapshot)
	}
	return &view{state: s.latest, edits: snapshot.Edits, snapshot: snapshot}
}

func (v *view) close() { v.snapshot.Close() }

// nextState carries over from old, which may be nil, all that snapshot has not changed.
func nextState(old *state, snapshot *store.Snapshot) *state {
	next := &state{version: snapshot.Version, bySources: &cache{}, byEdits: &cache{}}
	known := map[uint64]*source{}
	if old != nil {
		for _, src := range old.sources {
			known[src.generation] = src
		}
	}
	for _, stored := range snapshot.Sources {
		src := known[stored.Generation]
		if src == nil {
			src = &source{data: packed.Open(stored.Data), generation: stored.Generation}
			_ = json.Unmarshal(stored.Info, &src.Source) // a damaged one has no kind; Check reports it
			src.Name = stored.Name
		}
		next.sources = append(next.sources, src)
	}
	if old != nil && slices.Equal(old.sources, next.sources) {
		next.bySources = old.bySources
	}
	return next
}

// source returns the imported source called name.
func (v *view) source(name string) (*source, error) {
	name = norm.NFC.String(name)
	for _, src := range v.sources {
		if src.Name == name {
			return src, nil
		}
	}
	return nil, notFound("there is no source called %q; `nirukta sources` lists them", name)
}

// sourcesOf returns the imported sources of a kind: users' own first, then the starter sources.
func (v *view) sourcesOf(kind Kind) []*source {
	var found []*source
	for _, starter := range []bool{false, true} {
		for _, src := range v.sources {
			if src.Starter == starter && src.Is(kind) {
				found = append(found, src)
			}
		}
	}
	return found
}

// notFound returns an error that matches [ErrNotFound].
func notFound(format string, args ...any) error { return lexicon.NotFound(format, args...) }

// A cache holds things that are loaded once. Its zero value is ready to use.
type cache struct{ slots sync.Map }

type slot[T any] struct {
	mu     sync.Mutex
	loaded bool
	value  T
}

// cached returns what c holds under key, and loads it first if need be. Callers of one key wait for
// each other. A failure is not kept, so a cancelled request does not fail the next.
func cached[T any](c *cache, key string, load func() (T, error)) (T, error) {
	found, ok := c.slots.Load(key)
	if !ok {
		found, _ = c.slots.LoadOrStore(key, &slot[T]{})
	}
	s := found.(*slot[T])
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.loaded {
		value, err := load()
		if err != nil {
			return value, err
		}
		s.value, s.loaded = value, true
	}
	return s.value, nil
}
