package counts

// Mix returns a well-mixed key for a kind of thing and up to three of its values. The model's
// counts and weights are filed under these keys, so a change here calls for training anew.
func Mix(kind, a, b, c uint64) uint64 {
	x := kind*0x9e3779b97f4a7c15 + a*0xc2b2ae3d27d4eb4f + b*0x165667b19e3779f9 + c*0xd6e8feb86659fd93
	x = (x ^ x>>32) * 0xbf58476d1ce4e5b9
	return x ^ x>>29
}

// Extend returns the hash of a string that is one letter longer.
func Extend(hash uint64, letter byte) uint64 { return (hash + uint64(letter) + 1) * 0x100000001b3 }

// HashString returns the hash that [Extend] gives from 0.
func HashString(s string) (hash uint64) {
	for i := range len(s) {
		hash = Extend(hash, s[i])
	}
	return hash
}
