package main

import (
	"fmt"
	"io"
	"strings"

	"nirukta/internal/reading/gloss"
	"nirukta/internal/reading/meaning"
)

// readMeanings returns the model of meanings in a file, or nil for no file.
func (a *app) readMeanings(path string) (model *meaning.Model, err error) {
	if path == "" {
		return nil, nil
	}
	const most = 1 << 28
	err = a.withInput([]string{path}, func(name string, r io.Reader) error {
		var data strings.Builder
		if _, err := io.Copy(&data, io.LimitReader(r, most)); err != nil {
			return err
		}
		model, err = meaning.Load(data.String())
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return nil
	})
	return model, err
}

// glossText returns a word's gloss for a line of text, with its other senses after it if they are wanted.
func glossText(m gloss.Meaning, allSenses bool) string {
	const most = 48
	text := m.Gloss
	if letters := []rune(text); len(letters) > most && !allSenses {
		text = strings.TrimSpace(string(letters[:most-1])) + "…"
	}
	if m.Composed {
		text = "~" + text
	}
	others := m.Others()
	if allSenses && len(others) > 0 {
		text += " [also: " + strings.Join(others, "; ") + "]"
	}
	return text
}
