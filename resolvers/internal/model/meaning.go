package model

// LemmaID returns the number of the lexeme of a word in a text, or nil.
func (a Analysis) LemmaID() *int {
	if a.Reading == nil || a.Reading.LemmaID == 0 {
		return nil
	}
	return &a.Reading.LemmaID
}

// Senses returns those among which the gloss of a word in a text was chosen.
func (a Analysis) Senses() []string {
	if a.Reading == nil {
		return nil
	}
	return a.Reading.Senses
}
