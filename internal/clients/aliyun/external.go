package aliyun

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
)

// commandTimeout is the official provider's limit.
const commandTimeout = time.Minute

// externalCredentials runs the profile's process_command, without a shell. The
// command and all that it prints may be secret, so errors quote neither.
func externalCredentials(p profile) (credentials.Source, error) {
	command := string(p.Command)
	if runtime.GOOS == "windows" {
		command = strings.ReplaceAll(command, `\`, `\\`)
	}
	words, err := shellquote.Split(command)
	if err != nil || len(words) == 0 {
		return nil, p.lacks("a process_command with balanced quotes")
	}
	return credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		keys, err := runForKeys(ctx, words)
		if err != nil {
			return keys, fmt.Errorf("the process_command of profile %.64q %w", p.Name, err)
		}
		return keys, nil
	}), nil
}

func runForKeys(ctx context.Context, words []string) (credentials.Keys, error) {
	ctx, cancel := context.WithTimeout(ctx, commandTimeout)
	defer cancel()

	var output boundedBuffer
	command := exec.CommandContext(ctx, words[0], words[1:]...) //nolint:gosec // The user's own profile names the command.
	command.Stdout, command.WaitDelay = &output, time.Second
	if err := command.Run(); err != nil {
		if exit, ok := errors.AsType[*exec.ExitError](err); ok {
			return credentials.Keys{}, fmt.Errorf("failed (%s). Run it by hand to see why", exit.ProcessState)
		}
		return credentials.Keys{}, errors.New("could not be run")
	}

	text, err := settings.ToUTF8(output.content)
	if err != nil {
		return credentials.Keys{}, errors.New("printed something other than text")
	}
	var printed struct {
		profile
		Expiration string `json:"expiration"`
	}
	if err := settings.DecodeJSON(text, &printed); err != nil {
		return credentials.Keys{}, fmt.Errorf("printed text that %w", err)
	}
	keys := credentials.Issued{
		AccessKeyID: string(printed.KeyID), AccessKeySecret: string(printed.KeySecret),
		SecurityToken: string(printed.Token), Expiration: printed.Expiration,
	}.Keys()
	if !keys.IsPair() {
		return credentials.Keys{}, errors.New("printed no access_key_id and access_key_secret")
	}
	return keys, nil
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
