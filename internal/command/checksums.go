package command

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/checksum"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
)

func (inv *invocation) checksumsCommand() *cobra.Command {
	return &cobra.Command{
		Use: "checksums FOLDER", Short: "Print the SHA-256 of each file in a folder",
		Long: output.Wrap("Prints what sha256sum prints for each file in the folder, sorted, and with names that are relative to the folder. "+
			"Save the output, and give it to 'cdnquota batches' as --previous in the next release.\n\n"+
			"It exits with 2 if the folder has no files, or if a file cannot be read.", helpWidth, ""),
		Example: "  cdnquota checksums dist > new.sha256",
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveFilterDirs
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 || args[0] == "" {
				return errors.New("checksums needs exactly one folder")
			}
			if len(inv.assignments) > 0 {
				return errors.New("checksums calls no vendor, so it does not take --set")
			}
			if err := inv.parseTimeLimit(); err != nil {
				return err
			}
			ctx, end := inv.readContext(cmd.Context())
			defer end()
			entries, err := site.ChecksumsIn(ctx, args[0], nil)
			if err != nil {
				return errors.New(cmp.Or(session.WhyStopped(ctx, "command"), err.Error()))
			}
			return inv.printChecksums(entries)
		},
	}
}

func (inv *invocation) printChecksums(entries []checksum.Entry) error {
	if inv.asJSON {
		sums := jsonObject{}
		for _, entry := range entries {
			if !utf8.ValidString(entry.Name) {
				return fmt.Errorf("the name %q is not UTF-8, so JSON cannot hold it. Leave out --json", entry.Name)
			}
			sums[entry.Name] = encode(hex.EncodeToString([]byte(entry.Sum)))
		}
		printJSON(inv.out, sums)
		return nil
	}
	var text strings.Builder
	for _, entry := range entries {
		text.WriteString(entry.Line())
	}
	inv.out.Data(text.String())
	return nil
}
