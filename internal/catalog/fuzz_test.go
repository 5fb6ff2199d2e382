package catalog_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

var figurePattern = regexp.MustCompile(`[0-9]|\\u`)

func FuzzReplies(f *testing.F) {
	samples, err := fs.Glob(os.DirFS("../clients"), "*/testdata/*.[jx]*")
	if err != nil || len(samples) == 0 {
		f.Fatal("no sample replies", err)
	}
	for _, name := range samples {
		content, err := fs.ReadFile(os.DirFS("../clients"), name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(uint16(200), string(content))
	}
	f.Add(uint16(200), `{"Quota":"10","Usage":"1","Quota30Day":"20","Usage30Day":"15"}`)
	f.Add(uint16(200), `{"Response":{"UrlPurge":[{"Area":"mainland","Total":5,"Available":1}],"UrlPush":null,"PurgeQuota":[{"Type":"purge_url","Daily":1}]}}`)
	f.Add(uint16(200), `{"RetCode":0,"RefreshFileQuota":700,"SubmitRefreshFile":"1e2"}`)
	f.Add(uint16(200), `{"error":{"error_code":"CDN.0004"},"ResponseMetadata":{"Error":{"Code":"InternalError"}}}`)
	f.Add(uint16(404), `<Error><Code>NoSuchBucketStorageQuotaConfiguration</Code><Message>`+simulator.KeySecret+`</Message></Error>`)
	f.Add(uint16(200), `<!DOCTYPE a [<!ENTITY b "1">]><Quota><StorageQuota>&b;</StorageQuota><StorageQuota>0</StorageQuota></Quota>`)
	f.Add(uint16(403), `{"Code":"Forbidden","Message":"`+simulator.KeySecret+`"}`)

	f.Fuzz(func(t *testing.T, status uint16, body string) {
		if status < 200 || status > 599 {
			status = http.StatusOK
		}
		all := connect(clienttest.Answering(int(status), body), clienttest.WithKeys(nil))
		for _, r := range probe.All {
			reading, err := all.read(t.Context(), r)
			if err != nil {
				if _, ok := errors.AsType[*transport.Failure](err); !ok || !utf8.ValidString(err.Error()) || strings.Contains(err.Error(), simulator.KeySecret) {
					t.Fatalf("%s: bad error %q", r.Name, err)
				}
				continue
			}
			verdict := quota.Judge(quota.Check{Reading: reading, Need: quota.ByMeter{r.Counter.Name: decimal.NewFromInt(1)}})
			if status != http.StatusOK || !utf8.ValidString(verdict.Summary) || verdict.Sufficient && !figurePattern.MatchString(body) {
				t.Fatalf("%s: status %d gave %v", r.Name, status, verdict)
			}
		}
	})
}

// FuzzProfiles offers the same content as every vendor's profile file.
func FuzzProfiles(f *testing.F) {
	const secret = "Zq8xV2mK7pL4wN9r"
	f.Add(`{"current":"p","profiles":[{"name":"p","mode":"ChainableRamRoleArn","source_profile":"q","ram_role_arn":"r","sts_region":"cn"},` +
		`{"name":"q","mode":"StsToken","access_key_id":"id","access_key_secret":"` + secret + `","sts_token":"t"}]}`)
	f.Add(`{"current":"p","profiles":[{"name":"p","mode":"CredentialsURI","credentials_uri":"https://u:` + secret + `@keys.example.com/a?b"}]}`)
	f.Add(`{"current":"p","profiles":[{"name":"p","mode":"CloudSSO","cloud_sso_sign_in_url":"https://sso.example.com","cloud_sso_account_id":"1",` +
		`"cloud_sso_access_config":"c","access_token":"` + secret + `","cloud_sso_access_token_expire":99999999999}]}`)
	f.Add("\ufeff" + `{"secretId":"id","secretKey":"` + secret + `","role-arn":"r","role-session-name":"s","expiresAt":1e10}`)
	f.Add(`[{"profile":"p","active":true,"public_key":"id","private_key":"` + secret + `","base_url":"example.com","region":"hk"}]`)
	f.Add(`{"current":"p","authEncrypt":"false","profiles":[{"name":"p","mode":"AKSK","accessKeyId":"id","secretAccessKey":"` + secret + `"}]}`)
	f.Add(`{"current":"p","profiles":{"p":{"mode":"ak","access-key":"id","secret-key":"` + secret + `"}}}`)
	f.Add("[default]\naccess_key_id = id\naccess_key_secret = " + secret)
	f.Add("\xff\xfe{\x00}\x00")
	// Errors do give the names of profiles, modes, roles and hosts, so a text is exempt only if it has the secret elsewhere than in these.
	inSecretField := regexp.MustCompile(`("(access_key_secret|access_token|secretKey|private_key|secretAccessKey|secret-key|sk)":"|"credentials_uri":"https://u:)` + secret + `("|@keys)`)

	f.Fuzz(func(t *testing.T, content string) {
		text := charset.ToUTF8([]byte(content))
		if bytes.Contains(bytes.ToLower(text), []byte("command")) || bytes.Contains(text, []byte(`\u`)) || bytes.Contains(bytes.ToLower(text), []byte("_file")) {
			t.Skip("the profile could run a command, or name a file outside the test's folder")
		}
		values := clienttest.Machine{Files: clienttest.Map{
			".aliyun/config.json": content, ".tccli/default.credential": content, ".ucloud/credential.json": content, ".ucloud/config.json": content,
			".hcloud/config.json": content, ".volcengine/config.json": content, ".bce/config.json": content, ".volc/config": content,
		}}.Values(t)
		mayShow := json.Valid(text) && bytes.Contains(inSecretField.ReplaceAll(text, nil), []byte(secret))
		all := connect(clienttest.Answering(http.StatusForbidden, "{}"), values)
		for _, r := range probe.All {
			_, err := all.read(t.Context(), r)
			account := all[r.Product().Vendor].Account
			if said := fmt.Sprint(err, account.Origin(), account.NewWarning()); err == nil || !mayShow && strings.Contains(said, secret) {
				t.Fatalf("%s: said %s", r.Name, said)
			}
		}
	})
}
