// Twori generates, verifies, indexes and draws universal tori, and prints the
// cycles and graphs from which they are built.
package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/twori/twori/cmd/internal/cli"
)

func main() {
	root := &cobra.Command{
		Use:   "twori",
		Short: "Generate, verify, index and draw universal tori",
		Long: `Twori generates, verifies, indexes and draws universal tori.

Exit status: 0 done or valid, 1 invalid or a failure, 2 bad request or unreadable input.`,
		Example: `  twori generate -n 5
  twori generate -n 7 | twori verify -`,
	}
	root.AddCommand(generateCommand(), verifyCommand(), atCommand(), locateCommand(), symmetryCommand(), cycleCommand(), graphCommand(), drawCommand())
	os.Exit(cli.Main(root))
}
