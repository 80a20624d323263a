package syntax

// classes are those of government.txt that the search asks for too often to look them up by name.
type classes struct {
	motion, intransitive, transitive, labile, linking, naming, modal classSet
	giving, telling, speaking, feeling, separation, twoObjects       classSet

	person, thing, name, epithet, possessed, demonstrative, relative, quantifier classSet
	time, distance, choice, comparative, accompanied, adverbial                  classSet

	place, source, relational, negation, coordinator, quotative, sociative, postposition classSet
	particle, interjection, likeness, opener, second, conjunction                        classSet
}

var class, knownClasses = func() (classes, map[string]classSet) {
	named := map[string]classSet{}
	next := func(name string) classSet {
		set := classSet(1) << len(named)
		named[name] = set
		return set
	}
	return classes{
		motion:        next("motion"),
		intransitive:  next("intransitive"),
		transitive:    next("transitive"),
		labile:        next("labile"),
		linking:       next("linking"),
		naming:        next("naming"),
		modal:         next("modal"),
		giving:        next("giving"),
		telling:       next("telling"),
		speaking:      next("speaking"),
		feeling:       next("feeling"),
		separation:    next("separation"),
		twoObjects:    next("two-objects"),
		person:        next("person"),
		thing:         next("thing"),
		name:          next("name"),
		epithet:       next("epithet"),
		possessed:     next("possessed"),
		demonstrative: next("demonstrative"),
		relative:      next("relative"),
		quantifier:    next("quantifier"),
		choice:        next("choice"),
		time:          next("time"),
		distance:      next("distance"),
		comparative:   next("comparative"),
		accompanied:   next("accompanied"),
		adverbial:     next("adverbial"),
		place:         next("place-or-time"),
		source:        next("source"),
		relational:    next("relational"),
		negation:      next("negation"),
		coordinator:   next("coordinator"),
		quotative:     next("quotative"),
		sociative:     next("sociative"),
		postposition:  next("postposition"),
		particle:      next("particle"),
		interjection:  next("interjection"),
		likeness:      next("likeness"),
		opener:        next("opener"),
		second:        next("second"),
		conjunction:   next("conjunction"),
	}, named
}()
