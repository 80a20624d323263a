package service

import (
	"strings"

	"nirukta/internal/formats/document"
	"nirukta/internal/grammar/script"
)

func looksLikeSanskrit(text string) bool {
	_, err := document.Read("", strings.NewReader(text), document.Plain, script.Auto)
	return err == nil && !strings.ContainsAny(text, "[\t")
}
