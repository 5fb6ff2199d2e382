package tencent

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

const defaultSessionSeconds = 7200

// role is the body of AssumeRole and of AssumeRoleWithWebIdentity.
type role struct {
	RoleARN        string `json:"RoleArn"`
	Session        string `json:"RoleSessionName"`
	Seconds        int    `json:"DurationSeconds"`
	Policy         string `json:"Policy,omitempty"`
	ExternalID     string `json:"ExternalId,omitempty"`
	SourceIdentity string `json:"SourceIdentity,omitempty"`
	SerialNumber   string `json:"SerialNumber,omitempty"`
	TokenCode      string `json:"TokenCode,omitempty"`
	ProviderID     string `json:"ProviderId,omitempty"`
	WebToken       string `json:"WebIdentityToken,omitempty"`
}

func newRole(values settings.Values, session, duration settings.Setting) (role, error) {
	seconds, err := values.Int(duration, 0, 0, MaxSessionSeconds)
	return role{Session: cmp.Or(values.Get(session), "terraform"), Seconds: cmp.Or(seconds, defaultSessionSeconds)}, err
}

func (c *Client) assumeRole(source credentials.Source, assumed role) credentials.Source {
	return credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		return c.callSTS(ctx, "AssumeRole", assumed, source)
	})
}

// webIdentity reads its files at each renewal, since runners rotate them.
func (c *Client) webIdentity(values settings.Values) (credentials.Source, error) {
	template, err := newRole(values, WebSession, WebSeconds)
	if err != nil {
		return nil, err
	}
	template.ProviderID = cmp.Or(values.Get(WebProviderID), "OIDC")

	return credentials.Cached(func(ctx context.Context) (keys credentials.Keys, err error) {
		assumed := template
		if assumed.RoleARN, err = valueOrFile(values, WebRoleARN, WebRoleARNFile); err != nil {
			return keys, err
		}
		if assumed.WebToken, err = valueOrFile(values, WebToken, WebTokenFile); err != nil {
			return keys, err
		}
		return c.callSTS(ctx, "AssumeRoleWithWebIdentity", assumed, nil)
	}), nil
}

// valueOrFile takes the official provider's form of file, a JSON object keyed by
// the setting's name, and also the bare text that CI runners write.
func valueOrFile(values settings.Values, inline, file settings.Setting) (string, error) {
	if value := values.Get(inline); value != "" {
		return value, nil
	}
	path := values.Get(file)
	if path == "" {
		return "", fmt.Errorf("neither %s nor %s is set", inline, file)
	}
	content, err := values.ReadText(path)
	if err != nil {
		return "", fmt.Errorf("cannot load %s: %w", file, err)
	}
	value := settings.Trim(string(content))
	if strings.HasPrefix(value, "{") {
		var fields struct {
			Token   settings.Text `json:"web_identity_token"`
			RoleARN settings.Text `json:"role_arn"`
		}
		if err := settings.DecodeJSON(content, &fields); err != nil {
			return "", fmt.Errorf("%s %w", path, err)
		}
		value = string(fields.RoleARN)
		if inline.Path == WebToken.Path {
			value = string(fields.Token)
		}
	}
	if value == "" {
		return "", fmt.Errorf("%s holds no %s", path, inline.Name())
	}
	return value, nil
}

func (c *Client) callSTS(ctx context.Context, action string, assumed role, source credentials.Source) (credentials.Keys, error) {
	region := cmp.Or(c.settings.Variable("TENCENTCLOUD_REGION"), "ap-guangzhou")
	if !transport.IsDNSName(region) {
		return credentials.Keys{}, errors.New("TENCENTCLOUD_REGION must be a region ID")
	}
	body, err := json.Marshal(assumed)
	if err != nil {
		return credentials.Keys{}, err
	}
	return readIssuedKeys(c.send(ctx, request{
		api: sts, action: action, body: body, region: region, keys: source,
		secrets: []string{assumed.WebToken, assumed.TokenCode, assumed.ExternalID},
	}))
}

// readIssuedKeys reads STS's answer, or the metadata service's, which has the
// same fields at the top.
func readIssuedKeys(reply transport.Reply, err error) (credentials.Keys, error) {
	if err != nil {
		return credentials.Keys{}, err
	}
	type issued struct{ TmpSecretID, TmpSecretKey, Token string }
	var body struct {
		issued
		Credentials issued
		ExpiredTime transport.Text
	}
	if err := reply.Decode(&body); err != nil {
		return credentials.Keys{}, err
	}
	found := cmp.Or(body.Credentials, body.issued)
	keys := credentials.Issued{AccessKeyID: found.TmpSecretID, AccessKeySecret: found.TmpSecretKey, SecurityToken: found.Token}.Keys()
	if seconds, err := strconv.ParseInt(string(body.ExpiredTime), 10, 64); err == nil {
		keys.Expires = time.Unix(seconds, 0)
	}
	return reply.CheckKeys(keys)
}
