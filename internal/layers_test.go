package internal

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers lists the module's folders from the top. Each imports only itself and those after it.
var layers = []string{
	"scripts", "cmd", "resolvers", "internal/server", "internal/service", "store", "internal/formats",
	"internal/trees", "internal/reading", "internal/lexicon", "internal/corpus", "treebank", "internal/grammar",
	"ingest", "internal/base",
}

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(layer string) bool { return strings.HasPrefix(path+"/", layer+"/") })
}

// sourceFiles returns the module's Go files that are no tests, by their paths from its root.
func sourceFiles(t *testing.T) (paths []string) {
	err := fs.WalkDir(os.DirFS(".."), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "node_modules", "testdata", "dist"}, entry.Name()):
			return fs.SkipDir
		case strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go"):
			paths = append(paths, path)
		}
		return nil
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("found %d files: %v", len(paths), err)
	}
	return paths
}

func TestImportsRunDownward(t *testing.T) {
	for _, path := range sourceFiles(t) {
		if layerOf(path) < 0 {
			t.Errorf("%s is in no layer; see docs/architecture.md", path)
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join("..", path), nil, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			imported, own := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "nirukta/")
			if own && layerOf(imported) < layerOf(path) {
				t.Errorf("%s imports %s, which is above it", path, imported)
			}
		}
	}
}

func TestTheServiceStaysThin(t *testing.T) {
	const most = 6000
	lines := 0
	for _, path := range sourceFiles(t) {
		if !strings.HasPrefix(path, "internal/service/") {
			continue
		}
		text, err := os.ReadFile(filepath.Join("..", path))
		if err != nil {
			t.Fatal(err)
		}
		lines += strings.Count(string(text), "\n")
	}
	if lines > most {
		t.Errorf("the service has %d lines, and may have %d: move logic down into its area", lines, most)
	}
}
