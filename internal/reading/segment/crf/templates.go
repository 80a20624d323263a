package crf

// A template is a kind of indicator feature. Its number is hashed with its values into the slot of a
// weight, so the numbers are part of the model's format. Whoever adds a template, or changes what one
// sees, raises [model.FeatureSet], and keeps the old behaviour for older models.
//
// A lemma or a form is named only if it is common: see lemmaID and formID.
type template uint64

// The base templates name no rare word. They are all that the first pass has, and the second pass
// starts from a copy of their weights.
const (
	// Of a word:
	wordFrequency  template = 3  // origin, phase, count of the form
	lemmaFrequency template = 4  // phase, counts of the form and of the lemma
	wordLength     template = 5  // origin, length, gaps around it, count
	wordPOS        template = 6  // origin, phase, part of speech, gaps around it, whether seen
	splitRival     template = 18 // origin, count of the lemma, count of two words over the same letters
	commonLemma    template = 7  // one of the commonest lemmas, phase

	// Of a node:
	classFrequency template = 8  // count of the form in this class, its share of the form's, source
	groupFrequency template = 9  // count of the lemma in this gender or tense, its share, part of speech
	classPrior     template = 10 // class, whether seen, origin, part of speech
	classEnding    template = 11 // class, last letters, source, whether seen

	// Of a bigram:
	phasePair     template = 12 // both phases, the gap, the line's spacing, whether vowels merge
	sandhiKind    template = 13 // how regular the sandhi is, the gap, spacing, whether in a compound
	sandhiChange  template = 14 // the change of sounds, the gap, whether in a compound or at the end
	pairFrequency template = 15 // count of the two lemmas in a row, and their count by chance
	headFrequency template = 16 // how often the second lemma follows a compound member
	originPair    template = 17 // both origins, the gap, whether in a compound

	// Of a transition:
	classPair template = 1 // both classes
	casePair  template = 2 // both roles and cases, whether gender and number agree
)

// The lexical templates belong to the second pass. A neighbour is a word of the first pass's reading.
const (
	// Of a word:
	lemmaWithGaps  template = 20 // lemma, phase, gaps around it
	wordForm       template = 21 // form
	rareWordLength template = 52 // whether the form is seen, count of the lemma, length, gaps
	firstPassOdds  template = 22 // the first pass's probability, origin, count
	workFit        template = 27 // how well the lemma suits the works that the text resembles
	lemmaSpread    template = 19 // count of the lemma, number of works that have it, phase
	lemmaInWork    template = 28 // lemma, phase, the likeliest work
	wholeOrSplit   template = 29 // count of the lemma, count of two words over the same letters
	cooccurrence   template = 23 // lemma, a neighbour's lemma
	lemmaSuffix    template = 24 // last one to four letters of a rare lemma
	lemmaPrefix    template = 25 // first one to four letters of a rare lemma
	innerLemma     template = 26 // the longest known word that begins, or that ends, a rare one

	// Of a node:
	lemmaClass       template = 30 // lemma, class
	formClass        template = 31 // form, class
	lemmaCase        template = 32 // lemma, case
	lemmaGroup       template = 33 // lemma, gender or tense
	lemmaGroupInWork template = 51 // lemma, gender or tense, the likeliest work
	caseInClause     template = 34 // case, gender, other subjects and objects, the finite verb's form
	caseAndPredicate template = 35 // case, gender, role, the form of the nearest participle or absolutive
	agreeingWords    template = 36 // which parts of speech agree with it, its role
	lemmaAndVerb     template = 37 // lemma, case, the finite verb's form
	caseOfVerbLemma  template = 38 // case, other subjects and objects, the finite verb's lemma and voice
	undeclinedWord   template = 39 // lemma and kind of an undeclined word, subjects and objects

	// Of a node and one neighbour:
	caseNearLemma     template = 40 // case or person, the neighbour's lemma and place
	agreementByRole   template = 41 // how surely they agree, both roles, what lies between
	caseNearCase      template = 42 // case, the neighbour's possible cases, what lies between
	agreeingLemmas    template = 43 // both lemmas, if they agree
	lemmaAgreesWith   template = 44 // lemma, the role of a neighbour that agrees
	agreesWithLemma   template = 45 // role, the lemma of a neighbour that agrees
	verbAgreement     template = 46 // person and voice, the neighbour's cases, whether number agrees
	verbTakesCase     template = 47 // the verb's lemma, the neighbour's possible cases
	governedCase      template = 48 // case, the lemma and role of a verb in the same clause
	caseNearVerbForm  template = 49 // case, gender, the form of a verb in the same clause
	governedLemmaCase template = 50 // both lemmas, case, the verb's voice

	// Of a bigram:
	lemmaPair         template = 60 // both lemmas and phases
	firstLemmaAtGap   template = 61 // first lemma, both phases, how the junction is written
	secondLemmaAtGap  template = 62 // second lemma, both phases, how the junction is written
	caesuraPhases     template = 67 // place in the metre, both phases, how the junction is written
	lemmaAtCaesura    template = 68 // place in the metre, first lemma
	formAtCaesura     template = 69 // place in the metre, second form
	firstLemmaPaired  template = 76 // first lemma, whether the corpus has the pair
	secondLemmaPaired template = 77 // second lemma, whether the corpus has the pair
	formPair          template = 63 // both forms
	pairAndForms      template = 64 // counts of the pair and of both forms
	sandhiAfterForm   template = 65 // an unusual or fused sandhi, first form
	sandhiBeforeLemma template = 66 // an unusual or fused sandhi, second lemma

	// Of a transition:
	lemmaThenClass   template = 70 // first lemma, second class
	classThenLemma   template = 71 // first class, second lemma
	lemmaPairCases   template = 72 // both lemmas and cases, second gender
	adjacentAgreeing template = 75 // whether case, and gender and number, agree; both roles; the metre
	entryPairCount   template = 73 // count of the two tagged forms in a row, and of each
	headGroupCount   template = 74 // how often the second lemma ends a compound in this gender
)

// Feature set 2 added these to the second pass. Most see the sentences around: see document.go.
const (
	// Of a word:
	lemmaRecurs  template = 80 // origin, count of the lemma, its mentions around with other endings
	formRecurs   template = 81 // origin, count of the lemma, its mentions around with the same ending
	endingsRecur template = 82 // origin, how many other endings it has around, whether it could be two words

	lemmaTrigram template = 91 // lemma, those of the neighbours on both sides
	wholeInWork  template = 92 // a word that could be two: origin, whether the corpus has those, the likeliest work

	// Of a bigram:
	membersInWork template = 93 // the lemmas of two members of a compound, the likeliest work

	// Of a new compound:
	compoundFirst  template = 83 // its first member's lemma
	compoundHead   template = 84 // its last member's lemma, alone and with the likeliest work
	compoundCounts template = 85 // the counts and parts of speech of both members
	compoundInWork template = 86 // gaps around it, phase, the likeliest work

	// Of a node:
	classTrigram        template = 94 // lemma, class, the lemmas of the neighbours on both sides
	antecedent          template = 95 // class of a pronoun or adjective, whether the line before has such a subject
	genderRecurs        template = 87 // whether the lemma has this gender or others around, role
	agreesAcrossLines   template = 88 // case, role, agreement with the line before, the line after and its own
	verbAcrossLines     template = 89 // case, gender, the form of the verb in the line before or after
	governedAcrossLines template = 90 // case, that verb's lemma, if its own line has no finite verb
)

// The features with real values have slots of their own, before the hashed ones.
const (
	PriorSlot       = 0  // the word's log probability out of context; one slot for each origin
	PenaltySlot     = 8  // the cost of the sandhi
	ExpectationSlot = 9  // see [Expectation]
	affinitySlot    = 10 // pointwise mutual information of two lemmas in a row
	firstWordSlot   = 11 // the log probability of the word in the first pass
	firstNodeSlot   = 12 // and of the node, given the word
	workFitSlot     = 13 // the log lift of the lemma in the works that the text resembles
	firstHashedSlot = 16
)

// An input is a kind of hashed row of the network. Its number is part of the format, as a template's is.
type input uint64

const (
	// Of a word, shared by its nodes:
	inFrequency      input = 1  // origin, count of the form
	inLemmaFrequency input = 2  // count of the lemma
	inWordOdds       input = 3  // the first pass's probability
	inGaps           input = 4  // gaps around it, the line's spacing
	inTail           input = 5  // its last sounds
	inPosition       input = 6  // words before and after it
	inLength         input = 7  // its length
	inWork           input = 12 // the likeliest work
	inWorkFit        input = 13 // how well the lemma suits that
	inSpread         input = 16 // number of works that have the lemma
	inSplit          input = 14 // count of two words over the same letters
	inCaesura        input = 15 // place in the metre of its start and end
	inVerbForm       input = 8  // tense, person and side of a verb in the same clause
	inNeighbourRole  input = 9  // a neighbour's role and place
	inNeighbourCase  input = 10 // a neighbour's case, how sure it is, and its place
	inNeighbourClass input = 11 // a neighbour's case, gender and number

	// Of a node:
	inClass           input = 20 // case, gender, number, person
	inRole            input = 21 // role
	inNodeOdds        input = 22 // the first pass's probability, given the word
	inClassFrequency  input = 23 // count of the form in this class
	inGroupFrequency  input = 24 // count of the lemma in this gender or tense
	inAgreeingNoun    input = 25 // agreement with a noun and with an adjective
	inAgreeingPronoun input = 26 // agreement with a pronoun and with a participle
	inArguments       input = 27 // other subjects and objects
	inVerb            input = 28 // the finite verb's form

	// From feature set 2 on:
	inRecurrence    input = 40 // of a word: mentions of its lemma in the sentences around
	inAdjacentLine  input = 41 // of a word: the verb, subject and object of the line before or after
	inNextLine      input = 42 // of a word: the first lemma of the next line
	inSuffix        input = 43 // of a word: the last letters of a lemma that has no row
	inAgreeingLines input = 44 // of a node: agreement with the lines before and after, and its gender around

	// The outputs of a node, which the hidden layer is multiplied by:
	outCase   input = 30 // case, person
	outGender input = 31 // gender, number
	outRole   input = 32 // role, origin
	outClass  input = 33 // class; from feature set 2 on
)
