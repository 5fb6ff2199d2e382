package e2e

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func batchesOf(arguments string) string {
	return "data \"cdnquota_purge_batches\" \"b\" {\n" + strings.ReplaceAll(arguments, "; ", "\n") + "\n}\noutput \"b\" { value = data.cdnquota_purge_batches.b }\n"
}

const siteArguments = `source_dir = "dist"; base_urls = ["https://h"]; `

func TestTheDataSourceAndTheCommandGiveTheSameBatches(t *testing.T) {
	t.Parallel()
	p := newProject(t, batchesOf(siteArguments+`product = "huawei_refresh"; previous = ["old"]; clean_urls = true; max = { url = 20, directory = 2 }`))
	p.must(p.WriteSite("old", 300, 5))
	p.must(p.WriteSite("dist", 300, 5))
	p.must(p.WriteSite("dist", 110, 6))
	p.write("dist/中/index.html", "")
	p.passes(apply)
	p.passes(noChanges)
	if calls := p.Calls(); len(calls) > 0 {
		t.Errorf("the data source made the calls %v", calls)
	}
	output, _ := p.command(t.Context(), strings.Fields("batches huawei_refresh --source-dir dist --base-urls https://h/ --previous old --clean-urls --max url=20 --max directory=2 --json")...)
	var results [2]struct {
		Batches map[string]struct {
			Meter   string
			Targets []string
			Need    map[string]int
		}
		Need            map[string]int
		UnchangedPurged *json.Number `json:"unchanged_purged"`
		Summary         string
	}
	p.must(json.Unmarshal([]byte(p.passes("output -json b")), &results[0]))
	p.must(json.Unmarshal([]byte(output), &results[1]))
	first, _ := json.Marshal(results[0])
	second, _ := json.Marshal(results[1])
	if string(first) != string(second) || fmt.Sprint(results[0].Need, results[0].UnchangedPurged) != "map[directory:1 url:18] 0" {
		t.Errorf("got\n%s\nand\n%s", first, second)
	}
}

func TestTheBatchesRefuseWhatTheyDoNotUnderstand(t *testing.T) {
	t.Parallel()
	const product, allowance = `product = "aliyun_refresh"; `, `max = { url = 1, directory = 0 }; `
	p := newProjectOf(t, map[string]string{"dist/a": "", "dist/b": "", "bad": "\nnot a sum"})
	for arguments, want := range map[string]string{
		product + allowance + siteArguments:                                      "set `max = { url = 1, directory = 1 }`",
		product + allowance + siteArguments + `previous = ["bad"]`:               "line 2",
		product + allowance + siteArguments + `previous = ["none"]`:              "does not exist",
		product + allowance + `source_dir = "none"; base_urls = ["https://h"]`:   "Build it before",
		product + allowance + `source_dir = "dist"; base_urls = ["https://h?a"]`: "no query",
		product + allowance + `urls = ["h/a"]`:                                   "must start with",
		product + allowance + `urls = []; release = 1; clean_urls = true`:        "Remove `clean_urls`",
		product + allowance:                                                        "or both",
		product + siteArguments + `max = { url = 1 }`:                              "both url and directory",
		product + siteArguments + `max = { url = 1, directories = 1 }`:             `no meter "directories"`,
		product + siteArguments + `max = { url = 1.5, directory = 1 }`:             "whole number",
		product + allowance + siteArguments + `per_call = { url = 0 }`:             "at least 1",
		`product = "edgeone_purge"; ` + allowance + siteArguments:                  "Give `per_call` a figure for url",
		`product = "oss_bucket"; ` + allowance + siteArguments:                     "must be one of",
		product + siteArguments + `max = true ? null : { url = 1, directory = 1 }`: "max",
	} {
		p.write("main.tf", batchesOf(arguments))
		p.fails("plan", want)
	}
	p.write("main.tf", "resource \"terraform_data\" \"late\" { input = 5 }\n"+batchesOf(product+`urls = []; release = 1; max = { url = terraform_data.late.output, directory = 0 }`))
	p.passes(apply, "Nothing needs a purge")
}
