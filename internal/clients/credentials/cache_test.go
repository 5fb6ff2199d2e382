package credentials

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// issuer takes a second to hand out numbered keys that last an hour.
func issuer(count *int) Source {
	return Cached(func(ctx context.Context) (Keys, error) {
		select {
		case <-time.After(time.Second):
			*count++
			return Keys{ID: strconv.Itoa(*count), Expires: time.Now().Add(time.Hour)}, nil
		case <-ctx.Done():
			return Keys{}, ctx.Err()
		}
	})
}

func TestKeysAreFetchedOnceAndRenewedBeforeTheyExpire(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var count int
		source := issuer(&count)
		for _, step := range []struct {
			wait time.Duration
			want string
		}{{0, "1"}, {54 * time.Minute, "1"}, {2 * time.Minute, "2"}} {
			time.Sleep(step.wait)
			var callers sync.WaitGroup
			for range 20 {
				callers.Go(func() {
					if keys, err := source(t.Context()); err != nil || keys.ID != step.want {
						t.Errorf("got keys %s and error %v, want keys %s", keys.ID, err, step.want)
					}
				})
			}
			callers.Wait()
		}
	})
}

func TestACancelledFetchDoesNotFailTheNextCaller(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		source := issuer(new(int))
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		defer cancel()
		go func() { _, _ = source(ctx) }()
		synctest.Wait()
		if keys, err := source(t.Context()); err != nil || keys.ID != "1" {
			t.Errorf("got keys %s and error %v", keys.ID, err)
		}
	})
}

func TestARefusalIsRememberedBriefly(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var count int
		source := Cached(func(context.Context) (Keys, error) {
			count++
			return Keys{}, fmt.Errorf("refusal %d", count)
		})
		for _, want := range []string{"refusal 1", "refusal 1", "refusal 2"} {
			if _, err := source(t.Context()); err == nil || err.Error() != want {
				t.Errorf("got %v, want %s", err, want)
			}
			time.Sleep(6 * time.Second)
		}
	})
}

func TestKeysDoNotPrint(t *testing.T) {
	if got := fmt.Sprintf("%v %+[1]v %#[1]v %[1]s", Keys{Secret: "hunter2"}); strings.Contains(got, "hunter2") {
		t.Error(got)
	}
}
