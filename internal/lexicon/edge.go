package lexicon

// An Edge leads from a word to one of the lexemes that it is made from.
type Edge struct {
	Parent   Ref      `json:"parent"`
	Relation Relation `json:"relation"`
	// Affix is the suffix or prefix that makes the word, in IAST: -ana, a-. It is empty when the
	// parent is itself the affix, or when the affix is not known.
	Affix    string   `json:"affix,omitempty"`
	Evidence Evidence `json:"evidence"`
	// Doubt holds the source's words when it is unsure: "prob.", "?".
	Doubt string `json:"doubt,omitempty"`
	// Note gives the particulars of the evidence: the source's words, or the rule that was applied.
	Note string `json:"note,omitempty"`
}

// A Relation says what part a parent has in a word.
type Relation string

// The relations.
const (
	Member       Relation = "member"       // the parent is a member of this compound
	Preverb      Relation = "preverb"      // the parent is a preverb (upasarga) of this word
	Prefix       Relation = "prefix"       // the parent is a prefix, such as the privative
	Base         Relation = "base"         // the parent is the root or word to which a preverb or prefix is put
	Primary      Relation = "primary"      // made from a root or verb with a primary (kṛt) suffix
	Secondary    Relation = "secondary"    // made from a word with a secondary (taddhita) suffix or vṛddhi
	Participle   Relation = "participle"   // a participle, gerundive, absolutive or infinitive of the parent
	Causative    Relation = "causative"    // made from the parent's causative
	Desiderative Relation = "desiderative" // made from the parent's desiderative
	Intensive    Relation = "intensive"    // made from the parent's intensive
	Denominative Relation = "denominative" // a verb made from the parent noun
	Form         Relation = "form"         // a feminine, a case, a combining form or another spelling of the parent
	Derived      Relation = "derived"      // comes from the parent in a way that is not told
)

// Relations lists every relation.
func Relations() []Relation {
	return []Relation{Member, Preverb, Prefix, Base, Primary, Secondary, Participle, Causative,
		Desiderative, Intensive, Denominative, Form, Derived}
}

// Evidence is the ground on which an edge is drawn.
type Evidence string

// The kinds of evidence, strongest first.
const (
	Stated    Evidence = "STATED"    // the source says so
	Structure Evidence = "STRUCTURE" // read from the source's levels and hyphens
	Inferred  Evidence = "INFERRED"  // the grammar makes the word from the parent
)

// Evidences lists the kinds of evidence, strongest first.
func Evidences() []Evidence { return []Evidence{Stated, Structure, Inferred} }
