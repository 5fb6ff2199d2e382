package main

import (
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

const taskTime = 3 * time.Second

// purges times a whole first apply of a list, on each CDN.
func (b bench) purges(ctx context.Context) error {
	for _, cdn := range probe.CDNs {
		var measured []string
		for _, urls := range []int{100, 5000} {
			p, err := b.newProject(ctx, b.real, `
resource "cdnquota_purge" "list" {
  urls = split("\n", file("urls.txt"))
  `+cdn.Block()+"}")
			if err != nil {
				return err
			}
			maps.Copy(p.Env, cdn.Variables)
			p.clouds.SetTaskTime(taskTime)
			if err := errors.Join(p.clouds.Set(cdn.Meter("url"), simulator.Count(1e7, 0)), p.writeList(urls)); err != nil {
				return err
			}
			forget := func() error { return os.RemoveAll(filepath.Join(p.Dir, "terraform.tfstate")) }
			apply, err := p.time(forget, p.terraform(ctx, "apply", "-auto-approve"))
			if err != nil {
				return err
			}
			measured = append(measured, apply.String())
		}
		report("A purge of 100 and of 5000 URLs: "+cdn.Name, strings.Join(measured, "; "))
	}
	return nil
}

func (p project) writeList(urls int) error {
	return p.Write("urls.txt", strings.Join(probe.Pages(urls), "\n"))
}
