package grew

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/textio"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// The second sentence is not projective, the third has no tree, and the fourth has a cycle.
const sample = `# sent_id = s1
# genre = prose
1 bālaḥ bāla NOUN _ Case=Nom|Number=Sing 4 nsubj _ _
2-3 vane'śvam _ _ _ _ _ _ _ _
2 vane vana NOUN _ Case=Loc|Number=Sing 4 obl:lmod _ Gloss=forest|Unsandhied=vane
3 aśvam aśva NOUN _ Case=Acc|Number=Sing 4 obj _ _
4 paśyati dṛś VERB _ Number=Sing|Person=3 0 root _ _

# sent_id = s2
1 śvetam śveta ADJ _ Case=Acc|Number=Sing 3 amod _ _
2 paśyāmi dṛś VERB _ Number=Sing|Person=1 0 root _ _
3 aśvam aśva NOUN _ Case=Acc|Number=Sing|Number[psor]=Plur 2 obj@x _ _

# sent_id = s3
1 अश्वः अश्व NOUN _ Case=Nom _ _ _ _

# sent_id = s4
1 ca ca CCONJ _ _ 2 cc _ _
2 vā vā CCONJ _ _ 1 cc _ _
`

func corpusOf(tb testing.TB, sentences []*treebank.Sentence) *Corpus {
	tb.Helper()
	data := &kv.Memory{}
	b := corpus.NewBuilder(data, script.IAST)
	for _, s := range sentences {
		if err := b.Add(s, ""); err != nil {
			tb.Fatal(err)
		}
	}
	if err := b.Finish(tb.Context()); err != nil {
		tb.Fatal(err)
	}
	c, err := corpus.Open(data)
	if err != nil {
		tb.Fatal(err)
	}
	return NewCorpus(c)
}

func sampleCorpus(tb testing.TB) *Corpus {
	var text strings.Builder
	for line := range strings.Lines(sample) {
		if line[0] != '#' {
			line = strings.ReplaceAll(line, " ", "\t")
		}
		text.WriteString(line)
	}
	sentences, err := treebank.NewCoNLLUReader(strings.NewReader(text.String()), treebank.ReadOptions{}).All()
	if err != nil || len(sentences) != 4 {
		tb.Fatalf("%d sentences, %v", len(sentences), err)
	}
	return corpusOf(tb, sentences)
}

func count(t *testing.T, c *Corpus, q Query) (*Search, *Tally) {
	t.Helper()
	s, err := Compile(c, q)
	if err != nil {
		t.Fatalf("%s: %v", q.Request, err)
	}
	tally, err := s.Count(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return s, tally
}

// matches lists each match as the sentence's number from 1, a colon, and the words.
func matches(t *testing.T, s *Search, tally *Tally, only *Cluster, skip int) (found []string) {
	t.Helper()
	err := s.Each(t.Context(), tally, only, skip, func(m Match) (bool, error) {
		found = append(found, fmt.Sprintf("%d:%s", m.Sentence+1, strings.NewReplacer("[", "", "]", "", " ", "").Replace(fmt.Sprint(m.Words))))
		return true, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestRequests(t *testing.T) {
	c := sampleCorpus(t)
	for request, want := range map[string]string{
		`X [lemma="aśva"]`: "1:3 2:3 3:1", `X [lemma=अश्व, Case=Nom|Voc]`: "3:1", `X [lemma="azva"]`: "1:3 2:3 3:1", `X [lemma="asva"]`: "",
		`X [Case<>Nom|Acc]`: "1:2", `X [Person]`: "1:4 2:2", `X [Person=*]`: "1:4 2:2", `X [upos, !Number]`: "3:1 4:1 4:2",
		`X [!upos]`: "1:0 2:0 3:0 4:0", `X [form="__0__"]; X < Y; Y [upos=ADJ]`: "2:01", `X [lemma<>"aśva"|"dṛś"|ca|"vā"]`: "1:1 1:2 2:1",
		`X [form=re"paśy.*"]`: "1:4 2:2", `X [form=re"paśy"]`: "", `X [form=re"\(ca\|v.\)"]`: "4:1 4:2", `X [lemma=re"[^a-z]v[e-f]ta"]`: "2:1",
		`X [form=/AŚVA[ḥ]/i]`: "3:1", `X [upos=ADJ]|[Person=3, upos=VERB]`: "1:4 2:1", `X [Gloss=forest]`: "1:2", `X [Number__psor]`: "2:3",
		`X [textform="vane'śvam"]`: "1:2", `X [textform="_"]`: "1:3", `X [Unsandhied="वने"|ca]`: "1:2", `X [upos=NOUN]; X [Case=Loc] % a remark` + "\n": "1:2",

		`V -[obj]-> O`: "1:43", `V -[1=obj]-> O`: "1:43 2:23", `V -[obl]-> O`: "", `V -[obl:lmod|amod]-> O`: "1:42 2:31", `V -[1=obl, 2=lmod]-> O`: "1:42",
		`V -[2=*]-> O`: "1:42", `V -[1=obj, !deep]-> O`: "1:43", `V -[re"ob.:.*"]-> O`: "1:42", `V [Person=3]; V -[^obj|nsubj]-> O`: "1:42",
		`R -[root]-> V`: "1:04 2:02", `V -[amod]-> *`: "2:3", `* -[nsubj]-> S`: "1:1", `A ->> B; B [upos=ADJ]`: "2:01 2:21 2:31",
		`A->B` + "\n" + `B->A`: "4:12 4:21", `A -> A`: "",

		`V -[1=obj]-> O; V << O`: "2:23", `V -[1=obj]-> O; V > O`: "1:43", `V -[nsubj]-> S; V >> S`: "1:41", `V -[nsubj]-> S; S < V`: "",
		`V -> D; length(V,D) = 3`: "1:41", `V -> D; delta(V,D) <= -2`: "1:41 1:42 2:31", `e: V -> D; e.length > 3`: "1:04", `e: V -> D; e.delta = -3`: "1:41",
		`e: A -> B; f: C -> D; e >< f; A << C`: "2:0231", `e: A -[nsubj]-> B; f: A -> C; f << e`: "1:412 1:413", `e: A -[amod]-> B; X []; X << e`: "2:312",
		`e: A -[cc]-> B; f: B -> A; e.label = f.label; A.__id__ < B.__id__`: "4:12",

		`N -> A; N.Case = A.Case`: "2:31", `V -> D; V.Number = D.Number; D.Case <> Acc`: "1:41 1:42", `X [Case]; Y [Case]; X < Y; X.Case <> Y.Case`: "1:12 1:23",
		`X []; X.Person < 3`: "2:2", `X []; X.lemma = "vana"`: "1:2", `X [upos=VERB]; X.form = re".*mi"`: "2:2", `X [lemma="aśva"]; !X.Number`: "3:1",
		`X [Person=1]; Y [Person=1]`: "", `X [Person=1]; Y$ [Person=1]`: "2:22", `X [Person]; meta.genre = prose`: "1:4",

		`V [upos=VERB] } without { V -[nsubj]-> S`: "2:2", `V [upos=VERB] } with { V -> D; D [Case]`: "1:4 2:2",
		`V -[1=obj]-> O } without { V -> X`: "2:23", `V -[1=obj]-> O } without { V -> X$`: "", `V [Person] } without { X [lemma=vana]`: "2:2",
		`V [Person] } without { V -[nsubj]-> S } without { V -[amod]-> A`: "2:2", `V [Person] } pattern { V -[nsubj]-> S`: "1:41",

		`X [form=re"\\(ca\\|v.\\)"]`: "4:1 4:2", `X []; X.__out__ = 3`: "1:4", `X [upos, __out__=1]`: "2:2 2:3 4:1 4:2", `X [__id__=4]`: "1:4",
		`X [upos]; X.__out__ < 1`: "1:1 1:2 1:3 2:1", `X [upos=VERB]; height(X) = 3`: "2:2", `X [upos]; proj_size(X) > 3`: "1:4",
		`X [upos=CCONJ]; height(X) = proj_size(X)`: "4:1 4:2", `X [Gloss/lemma=forest|"bāla"|vana]`: "1:1 1:2",
		`X [Gloss/lemma=vana]`: "", `X [upos]; X.Person/upos = 1|ADJ`: "2:1 2:2", `X [Case=Acc]; global.is_projective`: "1:3",
		`X [lemma="aśva"] } without { global.is_not_projective`: "1:3 3:1", `X [Person]; global.sent_id = s2`: "2:2",

		`} global { is_not_projective`: "2:", `} global { is_projective; is_tree`: "1:", `} global { is_cyclic`: "4:", `} global { is_forest`: "1: 2:",
		`} global { sent_id = "s2" | "s3"`: "2: 3:", `} global { sent_id <> re"s[1-3]"`: "4:", `} global { !genre`: "2: 3: 4:", `X [lemma=“vana”]`: "1:2",
	} {
		s, tally := count(t, c, Query{Request: "pattern { " + request + " }"})
		found := matches(t, s, tally, nil, 0)
		if slices.Sort(found); strings.Join(found, " ") != want || tally.Matches != len(found) {
			t.Errorf("%s: got %v, counted %d, want %s", request, found, tally.Matches, want)
		}
	}
}

func TestShorthands(t *testing.T) {
	c := sampleCorpus(t)
	for short, long := range map[string]string{
		`X [upos=NOUN]; X < Y`:                     `X [upos=NOUN]; Y []; X < Y`,
		`V [Person=3] -[obj|nsubj]-> O [Case=Acc]`: `V [Person=3]; V -[obj|nsubj]-> O; O [Case=Acc]`,
		`e: V -> O; e.label = obl:lmod`:            `V -[obl:lmod]-> O`,
	} {
		s, tally := count(t, c, Query{Request: "pattern { " + short + " }"})
		l, longTally := count(t, c, Query{Request: "pattern { " + long + " }"})
		if got, want := matches(t, s, tally, nil, 0), matches(t, l, longTally, nil, 0); want == nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", short, got, want)
		}
	}
}

func TestClusters(t *testing.T) {
	c := sampleCorpus(t)
	const request = "pattern { e: V -> D; V [upos=VERB] }"
	for key, want := range map[string]string{
		"D.Case": "Acc:2 Loc:1 Nom:1", "D.Gloss": "__undefined__:3 forest:1", "D.Gloss/lemma": "aśva:2 bāla:1 forest:1",
		"e.label": "nsubj:1 obj:1 obj@x:1 obl:lmod:1", "e.2": "__undefined__:3 lmod:1", "e.length": "1:2 2:1 3:1", "delta(V,D)": "-1:1 -2:1 -3:1 1:1",
		"V#D": "D << V:3 V << D:1", "D -> V": "__none__:4", "D <-> V": "-nsubj:1 -obj:1 -obj@x:1 -obl:lmod:1", "meta.sent_id": "s1:3 s2:1",
		"{ D -[amod]-> A }": "No:3 Yes:1", "{ global.is_projective }": "No:1 Yes:3", "global.is_projective": "No:1 Yes:3",
		"(D.Case, V#D)": "(Acc,D << V):1 (Acc,V << D):1 (Loc,D << V):1 (Nom,D << V):1", "height(D)": "1:3 2:1",
		"proj_size(V)": "3:1 4:3", "V.__out__": "1:1 3:3", "e.2/1": "lmod:1 nsubj:1 obj:2", "meta.genre/sent_id": "prose:3 s2:1",
	} {
		_, tally := count(t, c, Query{Request: request, Keys: []string{key}})
		var got []string
		for cluster, n := range tally.Clusters {
			got = append(got, fmt.Sprintf("%s:%d", cluster[0], n))
		}
		if slices.Sort(got); strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", key, got, want)
		}
	}
	s, tally := count(t, c, Query{Request: request, Keys: []string{"D.Case", "V.Person"}})
	if got := matches(t, s, tally, &Cluster{"Acc", "1"}, 0); len(tally.Clusters) != 4 || !slices.Equal(got, []string{"2:23"}) {
		t.Errorf("two keys: %v, %v", tally.Clusters, got)
	}
}

func TestErrorsAndWarnings(t *testing.T) {
	c := sampleCorpus(t)
	for request, want := range map[string]string{
		``:                                       "pattern:1:1: expected pattern",
		`agni`:                                   "pattern:1:1: expected pattern",
		`pattern { X [lemma="ṛṣi" }`:             "pattern:1:26: expected ]",
		"pattern {\n X [form=\"a] }":             `pattern:2:10: this " is never closed`,
		`pattern { X []`:                         "pattern:1:9: this { is never closed",
		`pattern { X []; Y.Case = Nom }`:         "pattern:1:17: there is no node Y",
		`pattern { X [Case!=Nom] }`:              "pattern:1:18: write <>",
		`pattern { X -[E:obj]-> Y }`:             "pattern:1:15: enhanced dependencies are not supported",
		`pattern { X -[enhanced=yes]-> Y }`:      "pattern:1:15: the edge feature enhanced is not supported",
		`pattern { X [__in__=1] }`:               "pattern:1:14: __in__ is not supported",
		`pattern { X [deprel=obj] }`:             "pattern:1:14: deprel is not a feature",
		`pattern { X [lemma=lex.noun] }`:         "pattern:1:20: a lexicon",
		`pattern { X [] } commands { del X }`:    "pattern:1:18: commands is not supported",
		`global { is_planar }`:                   "pattern:1:10: is_planar is not supported",
		`pattern { X [form=/(?=a)/] }`:           "pattern:1:19: error parsing regexp",
		`pattern { e: X -> Y; e: Y -> Z }`:       "pattern:1:22: e is taken",
		`pattern { X -> Y; X >< Y }`:             "pattern:1:19: >< cannot stand between",
		`pattern { X [] } without { Y [] } @Y.f`: "key:1:1: there is no node Y",
		`pattern { X [] } @X.f[gap=2]`:           "key:1:4: clustering by intervals is not supported",
	} {
		parts := strings.Split(request, "@")
		var problem *textio.Problem
		if _, err := Compile(c, Query{Request: parts[0], Keys: parts[1:]}); !errors.As(err, &problem) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", request, err, want)
		}
	}
	for clause, want := range map[string]string{
		`X [Case=nom]`: "nothing here has Case=nom", `X [case=Nom]`: "case-sensitive", `X -[subj]-> Y`: "label=subj", `X [form=re"a|b"]`: "stands for itself",
	} {
		if s, _ := count(t, c, Query{Request: "pattern { " + clause + " }"}); len(s.Warnings) != 1 || !strings.Contains(s.Warnings[0], want) {
			t.Errorf("%s: warnings %q, want %s", clause, s.Warnings, want)
		}
	}
}

// A modelClause is a clause and its meaning, on a sentence whose Words[0] is the anchor.
type modelClause struct {
	text  string
	holds func(words []treebank.Word, at []int) bool
}

func randomClause(random *rand.Rand, nodes int) modelClause {
	x, y, value := random.IntN(nodes), random.IntN(nodes), string("iu"[random.IntN(2)])
	type words = []treebank.Word
	clauses := []modelClause{
		{fmt.Sprintf("N%d [lemma=%s]", x, value), func(w words, at []int) bool { return w[at[x]].Lemma == value }},
		{fmt.Sprintf("N%d -> N%d", x, y), func(w words, at []int) bool { return w[at[y]].Head == at[x] }},
		{fmt.Sprintf("N%d -[%s]-> N%d", x, value, y), func(w words, at []int) bool { return w[at[y]].Head == at[x] && w[at[y]].Relation == value }},
		{fmt.Sprintf("N%d < N%d", x, y), func(_ words, at []int) bool { return at[x]+1 == at[y] }},
		{fmt.Sprintf("N%d << N%d", x, y), func(_ words, at []int) bool { return at[x] < at[y] }},
		{fmt.Sprintf("N%d.lemma <> N%d.lemma", x, y), func(w words, at []int) bool { return at[x] > 0 && at[y] > 0 && w[at[x]].Lemma != w[at[y]].Lemma }},
	}
	return clauses[random.IntN(len(clauses))]
}

// extend tries every way to bind more nodes, and visits those in which all clauses hold.
func extend(words []treebank.Word, at []int, nodes int, clauses []modelClause, visit func([]int)) {
	if len(at) == nodes {
		if !slices.ContainsFunc(clauses, func(c modelClause) bool { return !c.holds(words, at) }) {
			visit(at)
		}
		return
	}
	for next := range words {
		if !slices.Contains(at, next) {
			extend(words, append(at, next), nodes, clauses, visit)
		}
	}
}

func TestPlansAgreeWithTryingEverything(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	sentences := make([]*treebank.Sentence, corpus.BlockSize+40)
	for i := range sentences {
		sentences[i] = &treebank.Sentence{Words: make([]treebank.Word, 1+random.IntN(5))}
		for j := range sentences[i].Words {
			w := treebank.Word{Lemma: string("iue"[random.IntN(3)]), Head: treebank.NoHead}
			if i%3 > 0 {
				w.Head, w.Relation = random.IntN(len(sentences[i].Words)+2), string("iu"[random.IntN(2)])
			}
			sentences[i].Words[j] = w
		}
	}
	c, matched := corpusOf(t, sentences), 0
	for range 150 {
		nodes, negative := 1+random.IntN(3), random.IntN(2) == 0
		main := []modelClause{randomClause(random, nodes), randomClause(random, nodes), randomClause(random, nodes)}[random.IntN(3):]
		filter := []modelClause{randomClause(random, nodes+1), randomClause(random, nodes+1)}
		request := "pattern { " + strings.Join([]string{"N0 []", "N1 []", "N2 []"}[:nodes], "; ")
		for _, clause := range main {
			request += "; " + clause.text
		}
		request += fmt.Sprintf(" } %s { N%d []; %s; %s }", map[bool]string{false: "with", true: "without"}[negative], nodes, filter[0].text, filter[1].text)
		want := map[int]int{}
		for n, s := range sentences {
			words := append([]treebank.Word{{Head: treebank.NoHead}}, s.Words...)
			extend(words, nil, nodes, main, func(at []int) {
				found := false
				if extend(words, at, nodes+1, filter, func([]int) { found = true }); found != negative {
					want[n]++
				}
			})
		}
		s, tally := count(t, c, Query{Request: request})
		got := map[int]int{}
		_ = s.Each(t.Context(), tally, nil, 0, func(m Match) (bool, error) { got[m.Sentence]++; return true, nil })
		if !maps.Equal(got, want) || tally.Sentences != len(want) {
			t.Fatalf("%s: matches in %d sentences, want %d", request, len(got), len(want))
		}
		if all, skip := matches(t, s, tally, nil, 0), tally.Matches*9/10; !slices.Equal(matches(t, s, tally, nil, skip), all[skip:]) {
			t.Fatalf("%s: the matches after %d are not the rest", request, skip)
		}
		matched += min(1, len(want))
	}
	if matched < 50 {
		t.Errorf("only %d requests matched anything", matched)
	}
}

func TestEndlessSearchStops(t *testing.T) {
	c := corpusOf(t, []*treebank.Sentence{{Words: make([]treebank.Word, 200)}})
	s, err := Compile(c, Query{Request: "pattern { A [] } without { B []; C []; D []; E []; F []; G []; length(B,G) > 500; C < D }"})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := s.Count(ctx); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func FuzzCompile(f *testing.F) {
	f.Add(`pattern { e: X -[1=obj,!2]-> Y$; X [a=b|"c", d<>re"\([^]a]\)"]|[e=/f/i]; X.a < 3; length(X,Y$) >= -2; * -> X } without { Z []; Z << e; X ->> Z }`, "X.a/b")
	f.Add(`global { is_not_tree; sent_id = "s1" } pattern { X [textform]; !X.Case; meta.a <> X.__id__ } % c`, "{ X < Y; Y [] }")
	c := sampleCorpus(f)
	f.Fuzz(func(t *testing.T, request, key string) {
		s, err := Compile(c, Query{Request: request, Keys: strings.SplitN(key, "@", MaxKeys)})
		if err != nil {
			if s, err = Compile(c, Query{Request: request}); err != nil {
				return
			}
		}
		if tally, err := s.Count(t.Context()); err != nil || len(matches(t, s, tally, nil, 0)) != tally.Matches {
			t.Fatalf("%q: the count %+v is not that of the matches; %v", request, tally, err)
		}
	})
}
