// Command cdnquota shows and checks the remaining quota of CDNs and buckets.
package main

import (
	"cmp"
	"context"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/command"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/version"
)

// builtVersion can be set by the linker.
var builtVersion = version.Number

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	code := command.Run(ctx, command.Process{
		Version: builtVersion, Args: os.Args[1:], Environ: os.Environ(), LookupEnv: os.LookupEnv,
		Stdin: os.Stdin, Stdout: streamOf(os.Stdout), Stderr: streamOf(os.Stderr),
	})
	stop()
	os.Exit(code)
}

func streamOf(file *os.File) output.Stream {
	stream, descriptor := output.Stream{Writer: file}, int(file.Fd())
	if term.IsTerminal(descriptor) {
		width, _, _ := term.GetSize(descriptor)
		stream.Width = cmp.Or(max(width, 0), 80)
	}
	return stream
}
