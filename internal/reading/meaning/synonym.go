package meaning

// Synonyms finds the lexemes that annotators gave one sense. It is safe for concurrent use.
type Synonyms struct {
	model *Model
	best  [][3]labelUse // by label, the most labelled first
}

// A labelUse is how often a lexeme has some label.
type labelUse struct {
	lemmaID int32
	count   float32
}

// Synonyms reads all the model's lemmas, in a few milliseconds. Only lexemes that the corpus has at
// least so many times stand for others.
func (m *Model) Synonyms(least int) *Synonyms {
	s := &Synonyms{m, make([][3]labelUse, len(m.Labels)/labelSize)}
	for record := lemmaRecord(m.Lemmas); record != ""; record = record[7+record.lexemes()*lexemeSize:] {
		for i := range record.lexemes() {
			lexeme := record.lexeme(i)
			senses := m.senses(lexeme)
			if senses == "" || int(lexeme.total()) < least {
				continue
			}
			for c := range senses.len() {
				use, best := labelUse{int32(lexeme.id()), senses.count(c)}, &s.best[senses.label(c)]
				for k := range best {
					if use.count > best[k].count {
						use, best[k] = best[k], use
					}
				}
			}
		}
	}
	return s
}

// A Synonym is a lexeme that shares a sense with another.
type Synonym struct {
	WordSem string
	LemmaID int
}

// Of returns some synonyms for each sense of a lexeme, those of its commonest sense first.
func (s *Synonyms) Of(lemmaID int) (all []Synonym) {
	record, place := s.model.find(lemmaID)
	if record == "" {
		return nil
	}
	senses := s.model.senses(record.lexeme(place))
	for c := range senses.len() {
		for _, use := range s.best[senses.label(c)] {
			if use.lemmaID != 0 && int(use.lemmaID) != lemmaID {
				all = append(all, Synonym{s.model.labelName(senses.label(c)), int(use.lemmaID)})
			}
		}
	}
	return all
}

// Shares returns the senses that annotators gave a lexeme, commonest first, with their shares.
func (m *Model) Shares(lemmaID int) (all []Sense) {
	record, place := m.find(lemmaID)
	if record == "" {
		return nil
	}
	senses, total := m.senses(record.lexeme(place)), float32(0)
	for c := range senses.len() {
		total += senses.count(c)
	}
	for c := range senses.len() {
		all = append(all, Sense{WordSem: m.labelName(senses.label(c)), Share: senses.count(c) / total})
	}
	return all
}

// A Homonym is one lexeme of a lemma.
type Homonym struct {
	LemmaID, Count int
	UPOS           string
}

// HomonymsOf returns the lexemes of a lemma, commonest first.
func (m *Model) HomonymsOf(lemma uint64) (all []Homonym) {
	record := m.lemma(lemma)
	for i := range record.lexemes() {
		lexeme := record.lexeme(i)
		all = append(all, Homonym{lexeme.id(), int(lexeme.total()), PartsOfSpeech[lexeme.part()]})
	}
	return all
}
