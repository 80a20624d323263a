package lookup

import (
	"testing"

	"nirukta/internal/lexicon/forms"
)

func TestMayMakeAdmitsEveryFormOfRegularRoots(t *testing.T) {
	for _, root := range []string{"BU", "kf", "pac", "vac", "yaj", "duh", "sTA", "ruD", "nI", "svap", "spfS", "eD"} {
		made := forms.ByRule(root, true)
		if len(made) == 0 {
			t.Errorf("%s has no forms", root)
		}
		for form := range made {
			if len(form) > 2 && !mayMake(root, form) {
				t.Errorf("%s makes %s", root, form)
			}
		}
	}
	for root, form := range map[string]string{"pac": "patati", "kf": "takzati", "duh": "dIpyate", "svap": "sarvasvam"} {
		if mayMake(root, form) {
			t.Errorf("%s cannot make %s", root, form)
		}
	}
}
