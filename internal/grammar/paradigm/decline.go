package paradigm

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/typed"
)

// AllGenders, as [DeclineOptions.Gender], asks for the three genders, whichever the word has.
const AllGenders = "all"

// DeclineOptions say what the shape of a stem cannot.
type DeclineOptions struct {
	// Gender is m, f, n or all. Without it a known noun has its own. Of other stems, one in ā or ī is
	// feminine, and the rest have all genders.
	Gender string
	// Adjective says that the stem is one. That is assumed of a stem that is given all genders.
	Adjective bool
	// Feminine is the feminine stem of an adjective, when the rules would give another.
	Feminine string
	// Class names a declension, in place of the one that the stem's shape suggests.
	Class string
}

// A Vocabulary is what is known of words.
type Vocabulary struct {
	Readings typed.Readings
	// Genders returns those of a noun, and none for any other word.
	Genders func(stem script.Text) ([]morph.Gender, error)
}

// Decline returns the sheet of any stem, or of the stem whose nominative it is given. Hyphens mark the
// members of a compound.
func Decline(stem string, from script.Scheme, o DeclineOptions, known Vocabulary) (*Sheet, error) {
	if from == script.Auto {
		from = script.Likeliest(strings.TrimSpace(stem + " " + o.Feminine))
	}
	request, err := o.stem(stem, from)
	if err != nil {
		return nil, err
	}
	var meant []script.Text
	if o.Class == "" && !strings.Contains(request.Text, "-") && !declension.IsNamed(request.Text, request.Gender) {
		meant, err = nominativeOf(script.FromSLP1(request.Text), request.Gender, known.Readings)
		if err != nil {
			return nil, err
		}
	}
	if meant != nil && isKnownStemInN(request.Text, known.Readings) {
		meant = nil
	}
	if meant != nil {
		request.Text = meant[0].SLP1()
	}
	lemma := strings.ReplaceAll(request.Text, "-", "")
	genders := []morph.Gender{request.Gender}
	if o.Gender == "" && !o.Adjective && o.Feminine == "" {
		genders, err = ownGenders(lemma, known)
		if err != nil {
			return nil, err
		}
	}
	var forms []declension.Form
	var title string
	for _, request.Gender = range genders {
		if o.Adjective || request.Gender == morph.NoGender {
			request.Use = declension.Adjective
		}
		var declined []declension.Form
		declined, err = declension.Decline(request)
		if title == "" && err == nil {
			title = "declension " + declension.ClassOf(request)
		}
		forms = append(forms, declined...)
	}
	if forms == nil {
		return nil, err
	}
	slices.SortStableFunc(forms, func(a, b declension.Form) int { // the stem comes after all the genders
		return int(a.Features.Case()/morph.Cpd) - int(b.Features.Case()/morph.Cpd)
	})
	sheet := Nominal(lemma, title, forms)
	sheet.nominativeOf = meant
	return sheet, nil
}

func (o DeclineOptions) stem(word string, from script.Scheme) (declension.Stem, error) {
	text, err := typed.Word(word, from)
	stem := declension.Stem{Text: text.SLP1(), Class: o.Class}
	if err == nil && o.Gender != "" && o.Gender != AllGenders {
		stem.Gender, err = morph.ParseGender(o.Gender)
	}
	if err == nil && o.Feminine != "" {
		text, err = typed.Word(o.Feminine, from)
		stem.Feminines = []string{text.SLP1()}
	}
	return stem, err
}

// ownGenders returns the genders of a noun, or those that a stem's shape allows. NoGender stands for all.
func ownGenders(stem string, known Vocabulary) ([]morph.Gender, error) {
	genders, err := known.Genders(script.FromSLP1(stem))
	feminineShape := strings.HasSuffix(stem, "A") || strings.HasSuffix(stem, "I")
	switch {
	case feminineShape && (len(genders) == 0 || slices.Contains(genders, morph.Fem)): // dhī is masculine only in compounds
		return []morph.Gender{morph.Fem}, err
	case len(genders) > 0 && len(genders) < 3:
		return genders, err
	}
	return []morph.Gender{morph.NoGender}, err
}

// isKnownStemInN reports whether a word is the stem of known forms, though it is none of them itself:
// daśan "ten", which is also the nominative of daśat.
func isKnownStemInN(word string, readings typed.Readings) bool {
	if !strings.HasSuffix(word, "n") {
		return false
	}
	forms, _ := declension.Decline(declension.Stem{Text: word}) // what has no forms is no stem
	return slices.ContainsFunc(forms, func(f declension.Form) bool {
		all, _ := readings(script.FromSLP1(f.Text)) // the caller has just used them without an error
		return slices.ContainsFunc(all, func(r typed.Reading) bool { return r.Lemma.SLP1() == word })
	})
}

// nominativeOf returns the stems that have a word as a nominative singular of a gender, or of any if it
// is NoGender. It returns none if the word is likelier to be a stem itself, or a feminine one.
func nominativeOf(word script.Text, gender morph.Gender, readings typed.Readings) ([]script.Text, error) {
	all, err := readings(word)
	var stems []script.Text
	for _, r := range all {
		tag := r.Tag
		if gender != morph.NoGender && tag.Gender != "" && tag.Gender != gender.String() {
			continue
		}
		nominative := tag.Case == morph.Nom.String() && tag.Number == morph.Sing.String() && !r.AttestedOnly
		feminineStem := nominative && tag.Gender == morph.Fem.String() && !strings.HasSuffix(r.Lemma.SLP1(), "f") &&
			(strings.HasSuffix(word.SLP1(), "A") || strings.HasSuffix(word.SLP1(), "I"))
		switch isStem := r.Lemma.Canonical() == word.Canonical() || feminineStem; {
		case isStem && (stems == nil || gender != morph.NoGender):
			return nil, err
		case !isStem && nominative && !tag.IsVerbal() && !slices.Contains(stems, r.Lemma):
			stems = append(stems, r.Lemma)
		}
	}
	return stems, err
}
