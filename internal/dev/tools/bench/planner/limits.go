package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
)

// planBinaryTree gives each URL a folder of its own, at the end of a path that spells its number in binary.
// Very many choices are then nearly as good as the best one, which is the worst case for the search.
func planBinaryTree(count int) func() error {
	urls := make([]string, count)
	for i := range urls {
		urls[i] = bases[0] + strings.Join(strings.Split(fmt.Sprintf("%b", count+i), ""), "/") + ".html"
	}
	return func() error {
		tree, err := purge.ListTree(urls, bases)
		if err == nil {
			_, err = tree.Plan(context.Background(), purge.Options{Max: purge.Amounts{URL: count / 4, Directory: count / 20}, PerCall: perCall})
		}
		return err
	}
}

// refuseChains puts each file at the end of its own chain of 99 folders.
func refuseChains(count int) func() error {
	names := make([]string, count)
	for i := range names {
		names[i] = fmt.Sprint(i, strings.Repeat("/d", 99))
	}
	return func() error {
		if _, err := (purge.Site{Bases: bases}).Tree(purge.Changes{Changed: names}, nil); err == nil {
			return errors.New("the chains were not refused")
		}
		return nil
	}
}
