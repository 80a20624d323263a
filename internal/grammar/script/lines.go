package script

import "nirukta/internal/base/textio"

// maxWarnings is how many lines with foreign letters are named before the rest go unmentioned.
const maxWarnings = 10

// Lines reads a text line by line.
type Lines struct {
	scanner  *textio.Scanner
	scheme   Scheme
	detected bool
	warn     func(textio.Problem)
	warnings int
	reading  Reading
}

// NewLines reads the lines of scanner in a scheme, and warns of letters that it lacks. If the
// scheme was only detected from the start of the text, a line that is plainly in another script is
// read in that one.
func NewLines(scanner *textio.Scanner, scheme Scheme, detected bool, warn func(textio.Problem)) *Lines {
	return &Lines{scanner: scanner, scheme: scheme, detected: detected, warn: warn}
}

// Scan moves to the next line, and returns false at the end of the text or on an error.
func (l *Lines) Scan() bool {
	if !l.scanner.Scan() {
		return false
	}
	line, scheme := l.scanner.Text(), l.scheme
	if scheme == Other && l.detected {
		scheme = l.afterOther(line)
	}
	text, err := Parse(line, scheme)
	if own, ok := evident(line); ok && (err != nil || own == Other) && l.detected && own != scheme {
		scheme = own
		text, err = Parse(line, scheme)
	}
	if l.reading = (Reading{scheme, text}); err == nil {
		return true
	}
	if l.warnings++; l.warnings <= maxWarnings {
		l.warn(*l.scanner.Problem("%v", err))
	} else if l.warnings == maxWarnings+1 {
		l.warn(*l.scanner.Problem("this line has foreign letters too; later ones are not listed"))
	}
	return true
}

// afterOther returns the scheme of a line of a text that began in another language. A short line
// cannot be told from Sanskrit, and stays in that language.
func (l *Lines) afterOther(line string) Scheme {
	if _, ok := evident(line); !ok && !isLongEnough(line) {
		return Other
	}
	return Likeliest(line)
}

// Reading returns the current line.
func (l *Lines) Reading() Reading { return l.reading }

// Err returns what stopped Scan, or nil at the end of the text.
func (l *Lines) Err() error { return l.scanner.Err() }
