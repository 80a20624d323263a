package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	echoPipe     = regexp.MustCompile(`^echo '([^']*)' \| (.*)`)
	markdownLink = regexp.MustCompile(`\]\(([^)#:]*)(?:#[^)]*)?\)`)
)

// TestManualExamples runs the console blocks of the README and the tutorial. What follows a command
// is its output, in which … stands for anything and the width of a gap does not count.
func TestManualExamples(t *testing.T) {
	dir := t.TempDir()
	for _, page := range []string{"README.md", "docs/tutorial.md"} {
		text, err := os.ReadFile(filepath.Join("../..", page))
		if err != nil {
			t.Fatal(err)
		}
		var script, files strings.Builder
		for _, block := range consoleBlock.FindAllStringSubmatch(string(text), -1) {
			for _, example := range strings.Split("\n"+block[1], "\n$ ")[1:] {
				command, output, _ := strings.Cut(example, "\n")
				if strings.TrimSpace(output) == "…" {
					t.Errorf("%s shows nothing of what %s prints", page, command)
				}
				if piped := echoPipe.FindStringSubmatch(command); piped != nil {
					name := fmt.Sprint("input", files.Len())
					fmt.Fprintf(&files, "-- %s --\n%s\n", name, piped[1])
					fmt.Fprintf(&script, "stdin %s\n", name)
					command = piped[2]
				}
				fmt.Fprintf(&script, "exec %s\nstdout '%s'\n", command, strings.ReplaceAll(outputPattern(output), "'", "''"))
			}
		}
		if script.Len() == 0 {
			t.Fatalf("%s has no examples", page)
		}
		if err := os.WriteFile(filepath.Join(dir, filepath.Base(page)+".txtar"), []byte(script.String()+files.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	testscript.Run(t, scriptParams(dir))
}

func outputPattern(output string) string {
	pattern := strings.Join(strings.Fields(regexp.QuoteMeta(output)), `\s+`)
	return `\A\s*` + regexp.MustCompile(`(\\s\+)?…(\\s\+)?`).ReplaceAllString(pattern, `(?s:.*)`) + `\s*\z`
}

func TestManualLinks(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	readme, _ := os.ReadFile("../../README.md")
	for _, page := range pages {
		if !strings.Contains(string(readme), "docs/"+filepath.Base(page)) {
			t.Errorf("the README does not list %s", page)
		}
	}
	for _, page := range append(pages, "../../README.md", "../../CONTRIBUTING.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		prose := regexp.MustCompile("(?s)```.*?```|`[^`\n]*`").ReplaceAllString(string(text), "")
		for _, link := range markdownLink.FindAllStringSubmatch(prose, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s links to %s: %v", page, link[1], err)
			}
		}
	}
}

func TestEveryCommandHasHelp(t *testing.T) {
	var check func(cmd *cobra.Command)
	check = func(cmd *cobra.Command) {
		if cmd.Short == "" || cmd.Example == "" && cmd.GroupID != "" && !cmd.HasSubCommands() {
			t.Errorf("%s lacks a summary or an example", cmd.CommandPath())
		}
		for _, sub := range cmd.Commands() {
			check(sub)
		}
	}
	check((&app{}).root())
}
