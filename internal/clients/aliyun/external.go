package aliyun

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"strings"
	"sync/atomic"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

// commandTimeout is the official provider's limit.
const commandTimeout = time.Minute

// externalIdentity runs the profile's process_command, without a shell. The
// command and all that it prints may be secret, so errors quote neither.
func (c *Client) externalIdentity(p profile, chain []settings.Text) (credentials.Identity, error) {
	command := string(p.Command)
	if runtime.GOOS == "windows" {
		command = strings.ReplaceAll(command, `\`, `\\`)
	}
	words, err := shellquote.Split(command)
	if err != nil || len(words) == 0 {
		return credentials.Identity{}, p.lacks("a process_command with balanced quotes")
	}
	var printedRole atomic.Value
	actor := p.actor().Noting(func() string {
		note, _ := printedRole.Load().(string)
		return note
	})
	return credentials.Identity{Actor: actor, Keys: credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		printed, err := runForProfile(ctx, words, p)
		if err != nil {
			return credentials.Keys{}, fmt.Errorf("the process_command of %s %w", p.origin(), err)
		}
		if printed.hasOwnKeys() {
			return credentials.Issued{
				AccessKeyID: string(printed.KeyID), AccessKeySecret: string(printed.KeySecret),
				SecurityToken: string(printed.Token), Expiration: printed.Expiration,
			}.Keys(), nil
		}
		if printed.RoleARN != "" {
			printedRole.Store(fmt.Sprintf(", then role %.200q", printed.RoleARN))
		}
		next, err := c.profileIdentity(printed.profile, chain)
		if err != nil {
			return credentials.Keys{}, err
		}
		return next.Keys(ctx)
	})}, nil
}

// printedProfile is a command's output, which the CLI lays over the profile.
type printedProfile struct {
	profile
	Expiration string `json:"expiration"`
}

func (p printedProfile) hasOwnKeys() bool {
	return p.Mode == "" || p.mode() == modeKeys || p.mode() == modeToken || p.mode() == modeExternal
}

func runForProfile(ctx context.Context, words []string, base profile) (printedProfile, error) {
	ctx, cancel := context.WithTimeout(ctx, commandTimeout)
	defer cancel()

	var output boundedBuffer
	command := exec.CommandContext(ctx, words[0], words[1:]...) //nolint:gosec // The user's own profile names the command.
	command.Stdout, command.WaitDelay = &output, time.Second
	if err := command.Run(); err != nil {
		if exit, ok := errors.AsType[*exec.ExitError](err); ok {
			return printedProfile{}, fmt.Errorf("failed (%s). Run it by hand to see why", exit.ProcessState)
		}
		return printedProfile{}, errors.New("could not be run")
	}

	printed := printedProfile{profile: base}
	// Keys that were saved in the profile must not stand in for any that are not printed.
	printed.Mode, printed.KeyID, printed.KeySecret, printed.Token = "", "", "", ""
	if err := settings.DecodeJSON(charset.ToUTF8(output.content), &printed); err != nil {
		return printedProfile{}, fmt.Errorf("printed text that %w", err)
	}
	printed.Name = base.Name
	if printed.hasOwnKeys() && (printed.KeyID == "" || printed.KeySecret == "") {
		return printedProfile{}, errors.New("printed no access_key_id and access_key_secret")
	}
	return printed, settings.CheckProfile(printed.profile, "printed a profile that")
}

// boundedBuffer stops a command that prints without end.
type boundedBuffer struct{ content []byte }

func (b *boundedBuffer) Write(data []byte) (int, error) {
	if len(b.content)+len(data) > settings.MaxFileSize {
		return 0, io.ErrShortWrite
	}
	b.content = append(b.content, data...)
	return len(data), nil
}
