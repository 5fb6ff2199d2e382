package main

import (
	"context"
	"errors"
	"fmt"
)

// commands times whole processes, with nothing taken off.
func (b bench) commands(ctx context.Context) error {
	writeSite := func(p project, files int) error { return p.WriteSite("dist", files, 1000) }
	savePlan := func(p project, guards int) error {
		_, planErr := p.MustRun(ctx, "plan", "-out=saved", fmt.Sprint("-var=size=", guards))
		shown, err := p.MustRun(ctx, "show", "-json", "saved")
		return errors.Join(planErr, err, p.Write("plan.json", shown))
	}
	for _, work := range []struct {
		name, arguments string
		sizes           []int
		prepare         func(p project, size int) error
	}{
		{"`status`, vendors", "status", []int{6}, func(project, int) error { return nil }},
		{"`check`, URLs", "check aliyun_refresh --need url=@urls.txt", []int{100, 1_000_000}, project.writeList},
		{"`purge`, URLs", "purge aliyun_refresh --urls urls.txt", []int{100, 10_000}, project.writeList},
		{"`batches`, pages", "batches aliyun_refresh --source-dir dist --base-urls https://h/", []int{5, 13_000}, project.writePages},
		{"`checksums`, files", "checksums dist", []int{5, 70_000}, writeSite},
		{"`check-plans`, guards", "check-plans plan.json", []int{1, 2000}, savePlan},
	} {
		for _, size := range work.sizes {
			p, err := b.newProject(ctx, b.real, guardsConfig)
			if err == nil {
				err = work.prepare(p, size)
			}
			if err != nil {
				return err
			}
			measured, err := p.time(nothing, p.script(ctx, `"$CDNQUOTA" `+work.arguments+" > output"))
			if err != nil {
				return err
			}
			report(fmt.Sprintf("%s: %d", work.name, size), measured.String())
		}
	}
	return nil
}
