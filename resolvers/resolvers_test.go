package resolvers

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/99designs/gqlgen/graphql/introspection"
	"github.com/google/go-cmp/cmp"
	"github.com/vektah/gqlparser/v2/ast"

	"nirukta/internal/service"
	"nirukta/internal/service/access"
)

var quiet = slog.New(slog.DiscardHandler)

func open(t *testing.T) *service.Service {
	t.Helper()
	svc, err := service.Open(t.TempDir(), service.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if report, err := svc.Check(context.Background(), ""); err != nil || report.FaultCount > 0 {
			t.Errorf("check: %v, %v", report.Faults, err)
		}
		if err := svc.Close(); err != nil {
			t.Error(err)
		}
	})
	return svc
}

var (
	local   = access.Actor{Role: access.RoleLocal}
	visitor = access.Actor{}
)

func run(t *testing.T, svc *service.Service, actor access.Actor, query string) string {
	t.Helper()
	response, _ := Execute(access.With(t.Context(), actor), svc, quiet, query, "", nil)
	return string(response)
}

// TestManual runs the examples of the manual, in order, and compares each response with the one printed.
func TestManual(t *testing.T) {
	manual, err := os.ReadFile("../docs/graphql.md")
	if err != nil {
		t.Fatal(err)
	}
	examples := regexp.MustCompile("(?s)```graphql\n(.*?)```\\s*```json\n(.*?)```").FindAllStringSubmatch(string(manual), -1)
	if n := strings.Count(string(manual), "```graphql"); n == 0 || n != len(examples) {
		t.Fatalf("%d queries, %d of them with a response", n, len(examples))
	}
	svc := open(t)
	for _, example := range examples {
		response := run(t, svc, local, example[1])
		var got, want any
		if err := json.Unmarshal([]byte(example[2]), &want); err != nil {
			t.Errorf("%s: %v", example[2], err)
		}
		if json.Unmarshal([]byte(response), &got) != nil || !cmp.Equal(got, want) {
			t.Errorf("%sgives\n%s", example[1], response)
		}
	}
}

// TestCases runs the files in testdata, in which each case is a query and then, after "=>", lines
// that its response must contain. A response has no errors unless such a line names one.
func TestCases(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.txt")
	if len(files) == 0 {
		t.Fatal("no cases")
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			svc := open(t)
			for c := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n\n") {
				parts := strings.Split(c, "\n=> ")
				response := run(t, svc, local, parts[0])
				ok := len(parts) > 1 && strings.Contains(response, `"errors"`) == strings.Contains(c, `"code"`)
				for _, want := range parts[1:] {
					ok = ok && strings.Contains(response, want)
				}
				if !ok {
					t.Errorf("%s\ngives %s", c, response)
				}
			}
		})
	}
}

func TestEverythingIsDescribed(t *testing.T) {
	for name, definition := range schemaOf(nil).Schema().Types {
		if definition.BuiltIn {
			continue
		}
		descriptions := map[string]string{name: definition.Description}
		for _, field := range definition.Fields {
			descriptions[name+"."+field.Name] = field.Description
		}
		for _, value := range definition.EnumValues {
			descriptions[name+"."+value.Name] = value.Description
		}
		for name, description := range descriptions {
			if description == "" && !strings.Contains(name, "__") {
				t.Errorf("%s has no description", name)
			}
		}
	}
}

// placeholder writes some value of a type, with only its required parts.
func placeholder(schema *ast.Schema, typ *ast.Type) string {
	switch {
	case typ.Elem != nil:
		return "[]"
	case typ.NamedType == "Int":
		return "1"
	case schema.Types[typ.NamedType].Kind == ast.Enum:
		return schema.Types[typ.NamedType].EnumValues[0].Name
	case schema.Types[typ.NamedType].Kind != ast.InputObject:
		return `"x"`
	}
	var fields []string
	for _, field := range schema.Types[typ.NamedType].Fields {
		if field.Type.NonNull {
			fields = append(fields, field.Name+": "+placeholder(schema, field.Type))
		}
	}
	return "{" + strings.Join(fields, ", ") + "}"
}

func TestEveryMutationChecksAccess(t *testing.T) {
	svc, schema := open(t), schemaOf(nil).Schema()
	for _, field := range schema.Mutation.Fields {
		var arguments []string
		for _, argument := range field.Arguments {
			if argument.Type.NonNull || argument.Name == "name" {
				arguments = append(arguments, argument.Name+": "+placeholder(schema, argument.Type))
			}
		}
		query := fmt.Sprintf("mutation { %s(%s) { __typename } }", field.Name, strings.Join(arguments, ", "))
		refusals := map[access.Actor]string{visitor: "needs a token", {Role: access.RoleLocal, ReadOnly: true}: "read-only"}
		if file := field.Position.Src.Name; !strings.Contains(file, "treebanks") {
			refusals[access.Actor{Name: "a", Role: access.RoleAnnotator}] = "only their own treebanks"
		}
		for actor, want := range refusals {
			if response := run(t, svc, actor, query); !strings.Contains(response, want) || !strings.Contains(response, codeForbidden) {
				t.Errorf("%s by %+v gives %s", query, actor, response)
			}
		}
	}
}

func TestAnAnnotatorChangesOnlyTheirOwn(t *testing.T) {
	svc := open(t)
	a, b := access.Actor{Name: "a", Role: access.RoleAnnotator}, access.Actor{Name: "b", Role: access.RoleEditor}
	const save = `mutation { saveTree(edit: {id: "1", %s}, tree: "[S [VP var.sati]]") { author } }`
	if response := run(t, svc, a, fmt.Sprintf(save, "")); !strings.Contains(response, `"author":"a"`) {
		t.Fatal(response)
	}
	for _, query := range []string{
		fmt.Sprintf(save, `treebank: "a", base: 1`),
		fmt.Sprintf(save, `annotator: "a", base: 1`),
		`mutation { deleteTreebank(name: "a") { name } }`,
		`mutation { removeSource(name: "a") { name } }`,
	} {
		if response := run(t, svc, b, query); !strings.Contains(response, codeForbidden) {
			t.Errorf("%s gives %s", query, response)
		}
	}
}

func TestLimits(t *testing.T) {
	svc := open(t)
	nest := func(field string, n int) string {
		return `{ lexemes(word: "gati") { ` + strings.Repeat(field, n) + "stem" + strings.Repeat("}", n*strings.Count(field, "{")+2)
	}
	doubling := `{ ...f0 } fragment f60 on Query { sources { name } }`
	for i := range 60 {
		doubling += fmt.Sprintf(" fragment f%d on Query { ...f%d ...f%[2]d }", i, i+1)
	}
	for query, want := range map[string]string{
		nest("ancestors { lexeme { ", 3):                        `{"data":`,
		nest("ancestors { lexeme { ", 10):                       "query depth, which is 20",
		nest("descendants(first: 1000) { nodes { lexeme { ", 2): "query cost",
		doubling:                                "query cost",
		`{ works(first: 1001) { totalCount } }`: "page size",
		"{" + strings.Repeat(" __typename", maxTokens) + "}": "token limit",
		introspection.Query: `{"data":{"__schema"`,
	} {
		if response := run(t, svc, visitor, query); !strings.Contains(response, want) {
			t.Errorf("%.200s gives %.300s, want %s", query, response, want)
		}
	}
	response, _ := Execute(t.Context(), svc, quiet, `query($n: Int) { works(first: $n) { nodes { chapters(first: $n) { nodes { ref words } } } } }`,
		"", map[string]any{"n": json.Number("1000")})
	if !strings.Contains(string(response), "query cost") {
		t.Errorf("a page size in a variable: %s", response)
	}
}

func TestGETDoesNotWrite(t *testing.T) {
	handler := NewHandler(open(t), quiet)
	for query, status := range map[string]int{`{ sources { name } }`: 200, `mutation { createTreebank { name } }`: 406} {
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, httptest.NewRequestWithContext(access.With(t.Context(), local), "GET", "/?query="+url.QueryEscape(query), nil))
		if w.Code != status {
			t.Errorf("%s: %d %s", query, w.Code, w.Body)
		}
	}
}
