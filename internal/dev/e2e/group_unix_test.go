//go:build unix

package e2e

import (
	"os/exec"
	"syscall"
	"testing"
)

func inOwnGroup(_ *testing.T, command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
}
