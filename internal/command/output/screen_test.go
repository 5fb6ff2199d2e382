package output

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/upload"
)

func TestProgressShowsOnATerminalAfterAWhile(t *testing.T) {
	for width, want := range map[int]string{0: "", 80: "Listing the bucket: 1 files\r" + strings.Repeat(" ", 27) + "\r"} {
		synctest.Test(t, func(t *testing.T) {
			var terminal strings.Builder
			shared := &Screen{stderr: Stream{&terminal, width}}
			ctx, done := shared.WithFileProgress(t.Context()), shared.Close
			dist := sandbox.Workspace{Dir: t.TempDir()}
			writeErr := dist.Write("a", "")
			folder, walkErr := site.Walk(ctx, dist.Dir, nil)
			_, err := upload.Compare(ctx, folder, upload.Target{List: func(context.Context, upload.Cursor) (upload.Page, error) {
				time.Sleep(time.Second)
				return upload.Page{Objects: []upload.Object{{Key: "a"}}}, nil
			}})
			done()
			if err := errors.Join(writeErr, walkErr, err); err != nil || terminal.String() != want {
				t.Errorf("got %q, %v", terminal.String(), err)
			}
		})
	}
}

func TestWithoutATerminalLongWorkPrintsALineEvery30Seconds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		screen := NewScreen(Stream{Writer: &log})
		show, stop := screen.WithSteadyProgress("first")
		time.Sleep(45 * time.Second)
		show("second")
		show("third")
		time.Sleep(30 * time.Second)
		stop()
		time.Sleep(time.Minute)
		screen.Close()
		if log.String() != "first\nthird\n" {
			t.Errorf("got %q", log.String())
		}
	})
}
