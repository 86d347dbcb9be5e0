package product

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/twori/twori/internal/test/testkit"
)

func pages(t *testing.T) map[string]string {
	paths, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	texts := map[string]string{}
	for _, path := range append(paths, filepath.Join(root, "README.md")) {
		text, err := os.ReadFile(path)
		testkit.Must(t, err)
		texts[path] = string(text)
	}
	return texts
}

func matches(pattern, text string) (found []string) {
	for _, groups := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, groups[1])
	}
	return found
}

// Each line of an sh block must succeed, and print what follows "# →". Those for go and
// make run in the module, and the others in an empty folder with the stored proofs.
func TestTheCommandsInTheManualRun(t *testing.T) {
	for path, text := range pages(t) {
		dir := t.TempDir()
		testkit.Must(t, os.Symlink(filepath.Join(root, "proofs"), filepath.Join(dir, "proofs")))
		for _, block := range matches("(?s)```sh\n(.*?)```", text) {
			t.Run(filepath.Base(path), func(t *testing.T) {
				testkit.Need(t, matches(`(?m)(?:^|\| )(cadical|parallel|make)\b`, block)...)
				for line := range strings.Lines(block) {
					runLine(t, dir, strings.TrimSpace(line))
				}
			})
		}
	}
}

func runLine(t *testing.T, dir, line string) {
	if strings.HasPrefix(line, "make test") {
		return // That is what is running now.
	}
	if strings.HasPrefix(line, "go ") || strings.HasPrefix(line, "make ") {
		dir = root
	}
	_, want, _ := strings.Cut(line, "# → ")
	if out, err := shell(t.Context(), dir, line).CombinedOutput(); err != nil || !strings.Contains(string(out), want) {
		t.Fatalf("%s\n%v\n%.2000s", line, err, out)
	}
}

func TestTheManualNamesWhatExists(t *testing.T) {
	all := pages(t)
	makefile, err := os.ReadFile(filepath.Join(root, "Makefile"))
	testkit.Must(t, err)
	tests, err := shell(t.Context(), root, `grep -rhoE --include='*_test.go' '^func Test\w+' .`).Output()
	testkit.Must(t, err)
	for path, text := range all {
		for _, link := range matches(`\]\(([^):]+)\)`, text) {
			name, anchor, _ := strings.Cut(link, "#")
			target := path
			if name != "" {
				target = filepath.Join(filepath.Dir(path), name)
			}
			headings := strings.ToLower(strings.ReplaceAll(all[target], " ", "-"))
			if _, err := os.Stat(target); err != nil || anchor != "" && !strings.Contains(headings, "#-"+anchor+"\n") {
				t.Errorf("%s: the link %s leads nowhere", path, link)
			}
		}
		for _, name := range matches("`(Test\\w+)`", text) {
			if !strings.Contains(string(tests), " "+name+"\n") {
				t.Errorf("%s: there is no %s", path, name)
			}
		}
		for _, target := range matches("`make ([\\w-]+)", text) {
			if !regexp.MustCompile(`(?m)^\.PHONY:.* ` + target + `( |$)`).Match(makefile) {
				t.Errorf("%s: make has no target %s", path, target)
			}
		}
	}
}

func TestTheManualListsEveryFlag(t *testing.T) {
	page := pages(t)[filepath.Join(root, "docs", "commands.md")]
	for commands := []string{"satsearch", "twori", "codegen"}; len(commands) > 0; commands = commands[1:] {
		help, err := shell(t.Context(), root, commands[0]+" --help").Output()
		testkit.Must(t, err)
		for _, list := range matches(`(?s)Available Commands:(.*?)\n\n`, string(help)) {
			for _, name := range matches(`(?m)^  (\w+)`, list) {
				if name != "help" && name != "completion" {
					commands = append(commands, commands[0]+" "+name)
				}
			}
		}
		for _, flag := range matches(`(?m)^ +(?:-\w, )?(--[\w-]+)`, string(help)) {
			if !strings.Contains(page, flag) {
				t.Errorf("docs/commands.md lacks %s %s", commands[0], flag)
			}
		}
	}
}
