//go:build compat

package compat

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/twori/twori/internal/test/testkit"
)

// These match the help that cobra prints.
var (
	commandList = regexp.MustCompile(`(?m)^[A-Z][\w ]*Commands:\n((?:  .*\n)+)`)
	flagLine    = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)( \S)?`)
)

func testFlags(t *testing.T, released, today version) {
	programs, err := os.ReadDir(released.bin)
	testkit.Must(t, err)
	for _, program := range programs {
		compareCommand(t, released, today, program.Name())
	}
}

// compareCommand wants today's command to have all the released flags and subcommands.
func compareCommand(t *testing.T, released, today version, command string) {
	before, after := released.run(t, "", 0, command+" --help"), today.run(t, "", 0, command+" --help")
	// An unknown subcommand can get its parent's help.
	if _, usage, _ := strings.Cut(after, "Usage:"); !strings.HasPrefix(usage, "\n  "+command) {
		t.Errorf("the command %q is gone", command)
		return
	}
	wanted, offered := flags(before), flags(after)
	if !wanted["--help"] {
		t.Fatalf("cannot read the flags of %s:\n%s", command, before)
	}
	for flag := range wanted {
		if !offered[flag] {
			t.Errorf("%s has lost %s", command, flag)
		}
	}
	for _, list := range commandList.FindAllStringSubmatch(before, -1) {
		for line := range strings.Lines(list[1]) {
			compareCommand(t, released, today, command+" "+strings.Fields(line)[0])
		}
	}
}

// flags is the set of spellings in a help text, such as "--rows VALUE" and "-R for --rows".
func flags(help string) map[string]bool {
	spellings := map[string]bool{}
	for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
		short, long, takesValue := match[1], match[2], match[3] != ""
		if short != "" {
			spellings[short+" for "+long] = true
		}
		if takesValue {
			long += " VALUE"
		}
		spellings[long] = true
	}
	return spellings
}
