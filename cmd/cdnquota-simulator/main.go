// Command cdnquota-simulator serves the simulated clouds on loopback, and
// changes the quota and faults of a simulator that is running.
package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

const defaultAddress = "127.0.0.1:8787"

const usage = `Usage:
  cdnquota-simulator [-listen 127.0.0.1:8787] [-latency 0s]
      Serve, and print the variables that point the provider here.

  cdnquota-simulator COMMAND [FIELD=VALUE ...]
      Change the simulator at $CDNQUOTA_ENDPOINT, or at the default address.

Commands:
  get      product= [scope=] meter=
  set      product= [scope=] meter= limit= [used=] [absent=true]
  spend    product= [scope=] meter= amount=
  purge    product= [scope=] meter= targets= [delete=true]
  bucket   product= scope= [versioning=] [region=] [missing=true] [lags=true] [unfinished=true] [listable=]
  store    product= scope= dir= [prefix=] [skip_unchanged=true]
  account  id=
  tasks    take=
  fail     url=
  plan     [scope=] status=
  arrears  owes=
  fault    kind= [action=] [times=]
  clear

With account=ID, a command is for another account than the main one.
`

func main() {
	address := flag.String("listen", defaultAddress, "")
	latency := flag.Duration("latency", 0, "")
	flag.Usage = func() { fmt.Fprint(os.Stderr, usage) }
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var err error
	if flag.NArg() == 0 {
		err = serve(ctx, *address, *latency)
	} else {
		err = control(ctx, cmp.Or(os.Getenv("CDNQUOTA_ENDPOINT"), "http://"+*address), flag.Arg(0), flag.Args()[1:])
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "cdnquota-simulator:", err)
		os.Exit(1)
	}
}

func serve(ctx context.Context, address string, latency time.Duration) error {
	clouds, err := simulator.Start(ctx, address)
	if err != nil {
		return err
	}
	defer clouds.Close()
	clouds.SetLatency(latency)

	// One write, so that a script that waits for any output gets all of it.
	fmt.Print(simulator.Exports(clouds.Environment()))
	fmt.Fprintln(os.Stderr, "Serving simulated quota at", clouds.URL()+". Stop with Ctrl-C.")
	<-ctx.Done()
	return nil
}

// describeFolder puts a folder's objects in the place of its name, so that the server reads no files.
func describeFolder(form url.Values) error {
	if form.Get("dir") == "" {
		return errors.New("store needs dir=FOLDER")
	}
	objects, err := simulator.ObjectsOf(form.Get("dir"), form.Get("prefix"))
	if err != nil {
		return err
	}
	encoded, err := json.Marshal(objects)
	form.Set("objects", string(encoded))
	form.Del("dir")
	form.Del("prefix")
	return err
}

func control(ctx context.Context, endpoint, command string, fields []string) error {
	form := url.Values{}
	for _, field := range fields {
		name, value, found := strings.Cut(field, "=")
		if !found {
			return fmt.Errorf("%q is not FIELD=VALUE", field)
		}
		form.Set(name, value)
	}
	if command == "store" {
		if err := describeFolder(form); err != nil {
			return err
		}
	}
	target, err := url.JoinPath(endpoint, "control", command)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, target, strings.NewReader(form.Encode())) //nolint:gosec // The user names their own simulator.
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	response, err := http.DefaultClient.Do(request) //nolint:gosec // As above.
	if err != nil {
		return fmt.Errorf("no simulator answers: %w", err)
	}
	defer func() { _ = response.Body.Close() }()

	output, err := io.ReadAll(io.LimitReader(response.Body, 1<<16))
	if err != nil {
		return err
	}
	if response.StatusCode != http.StatusOK {
		return errors.New(strings.TrimSpace(string(output)))
	}
	_, err = os.Stdout.Write(output)
	return err
}
