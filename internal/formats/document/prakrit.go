package document

import (
	"strings"

	"nirukta/internal/grammar/script"
)

// prakritScore is above 0 for Prakrit, below 0 for Sanskrit, and 0 where the sounds do not tell.
// Prakrit has no visarga, ṛ or ṣ, no clusters of unlike consonants and no final stops.
// Sanskrit has no initial ṇ and no hiatus inside a word, and few doubled aspirates.
func prakritScore(t script.Text) (score int) {
	sounds := " " + t.Plain().SLP1() + " "
	for i := 1; i+1 < len(sounds); i++ {
		before, sound, pair := sounds[i-1], sounds[i], sounds[i:i+2]
		switch {
		case strings.IndexByte("HfFz", sound) >= 0:
			score -= 2
		case script.IsVowel(sound):
			if script.IsVowel(before) {
				score++
			}
		case !script.IsConsonant(sound):
		case before == ' ' && (sound == 'R' || sound == pair[1]), prakritClusters[pair]:
			score++
		case pair[1] == ' ' && sound != 'm', script.IsConsonant(pair[1]) && !assimilated(sound, pair[1]):
			score -= 2
		}
	}
	return score
}

// prakritClusters are common in Prakrit and rare in Sanskrit. They are in SLP1.
var prakritClusters = setOf("kK wW jJ pP mh Rh gG bB")

// assimilated reports whether Prakrit allows two consonants together: a double one, a stop before
// its aspirate, or a nasal before a stop.
func assimilated(first, second byte) bool {
	const nasals, notStops = "NYRnm", "yrlvSzshNYRnm"
	return first == second || strings.EqualFold(string(first), string(second)) ||
		strings.IndexByte(nasals, first) >= 0 && strings.IndexByte(notStops, second) < 0
}

// setPrakritAside finds the Prakrit that no markup names. It does so only in a text with several
// sentences that are beyond doubt. A verse is judged whole, and a sentence whose sounds do not tell
// goes with the speech that it is in.
func setPrakritAside(blocks []Block) {
	const sure, enough = 3, 3
	scores, found := make([]int, len(blocks)), 0
	for i, b := range blocks {
		if b.Kind.Analysed() {
			scores[i] = prakritScore(b.Sanskrit)
		}
		if scores[i] >= sure {
			found++
		}
	}
	if found < enough || found < len(blocks)/500 {
		return
	}
	for first := 0; first < len(blocks); {
		end, total := first+1, scores[first]
		for end < len(blocks) && blocks[end].Kind != Speaker && blocks[end].Number == blocks[first].Number {
			total += scores[end]
			end++
		}
		whole, previous := blocks[first].Number != "" && end-first <= longestStanza, false
		for i := first; i < end; i++ {
			if !blocks[i].Kind.Analysed() {
				continue
			}
			leans := previous || total > 0 || i+1 < end && scores[i+1] > 1
			previous = scores[i] > 1 || scores[i] >= 0 && leans || scores[i] == 1 && !whole
			if previous && (!whole || total > 0 || scores[i] >= sure) {
				blocks[i].Kind = Prakrit
			}
		}
		first = end
	}
}
