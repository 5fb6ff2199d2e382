//go:build !unix

package e2e

import (
	"os/exec"
	"testing"
)

func inOwnGroup(t *testing.T, _ *exec.Cmd) { t.Skip("needs process groups") }
