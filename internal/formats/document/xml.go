package document

import (
	"encoding/xml"
	"errors"
	"io"
	"maps"
	"regexp"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
)

// An element is a node of an XML tree. One without a name is text.
type element struct {
	name     string
	text     string
	attrs    []xml.Attr
	children []*element
	line     int
}

// ownEntity finds the entities that a file defines as short plain text. No others are expanded.
var ownEntity = regexp.MustCompile(`<!ENTITY\s+([\w.-]+)\s+"([^"&%<]{0,40})"\s*>`)

// parseXML returns the root of a text that is already UTF-8.
func parseXML(text string) (*element, error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	decoder.Entity = maps.Clone(xml.HTMLEntity)
	open := []*element{{}}
	for {
		at, _ := decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return open[0], nil
		}
		if err != nil {
			return nil, xmlProblem(err, at)
		}
		parent := open[len(open)-1]
		switch t := token.(type) {
		case xml.StartElement:
			e := &element{name: t.Name.Local, attrs: t.Attr, line: at}
			parent.children, open = append(parent.children, e), append(open, e)
			if err := limit.Check("elements inside each other", len(open)-1, MaxDepth, "levels"); err != nil {
				return nil, err
			}
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.children = append(parent.children, &element{text: string(t), line: at})
		case xml.Directive:
			for _, match := range ownEntity.FindAllSubmatch(t, -1) {
				decoder.Entity[string(match[1])] = string(match[2])
			}
		}
	}
}

func xmlProblem(err error, at int) error {
	message := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		message, at = syntax.Msg, syntax.Line
	}
	if strings.Contains(message, "character entity") {
		message += "; only entities that the file defines as plain text are expanded"
	}
	return &textio.Problem{Line: at, Message: "the XML cannot be read: " + message}
}

// attr returns the value of an attribute in any namespace.
func (e *element) attr(name string) string {
	for _, a := range e.attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// child returns the first child with one of the names, or nil.
func (e *element) child(names ...string) *element {
	for _, name := range names {
		for _, c := range e.children {
			if c.name == name {
				return c
			}
		}
	}
	return nil
}

// all returns the outermost descendants with a name. The receiver may be nil.
func (e *element) all(name string) (found []*element) {
	if e == nil {
		return nil
	}
	for _, c := range e.children {
		if c.name == name {
			found = append(found, c)
		} else if c.name != "" {
			found = append(found, c.all(name)...)
		}
	}
	return found
}

// first returns the first descendant with a name, or nil.
func (e *element) first(name string) *element {
	if found := e.all(name); len(found) > 0 {
		return found[0]
	}
	return nil
}

// content returns all the text inside the element, on one line. The receiver may be nil.
func (e *element) content() string {
	var text strings.Builder
	var walk func(*element)
	walk = func(e *element) {
		text.WriteString(e.text)
		for _, c := range e.children {
			walk(c)
		}
		if teiBlocks[e.name] || e.name == "l" || e.name == "lb" && e.attr("break") != "no" {
			text.WriteByte(' ')
		}
	}
	if e != nil {
		walk(e)
	}
	return squeeze(text.String())
}
