package ucloud

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
)

// findAccount follows the official provider's order, in which a named profile
// beats keys.
func (c *Client) findAccount() (account, error) {
	keys := credentials.Keys{ID: c.settings.Get(PublicKey), Secret: c.settings.Get(PrivateKey), Token: c.settings.Get(SecurityToken)}
	var chosen profile
	var err error
	switch name := c.settings.Get(Profile); {
	case name == "" && keys.IsPair():
	case name == "" && !keys.IsEmpty():
		return account{}, credentials.Incomplete(keys, PublicKey, PrivateKey)
	case name == "" && c.settings.Variable("CLOUD_SHELL") == "true":
		return account{}, fmt.Errorf("the Cloud Shell cookie (CLOUD_SHELL=true) is not supported. Set %s and %s", PublicKey, PrivateKey)
	default:
		if err := c.settings.RefuseBlank(PublicKey, PrivateKey, Profile); name == "" && err != nil {
			return account{}, err
		}
		if chosen, err = c.readProfile(name); err != nil {
			return account{}, err
		}
		keys = credentials.Keys{ID: string(chosen.PublicKey), Secret: string(chosen.PrivateKey)}
	}

	found := account{
		keys:      credentials.Static(keys),
		region:    cmp.Or(c.settings.Get(Region), string(chosen.Region)),
		projectID: cmp.Or(c.settings.Get(ProjectID), string(chosen.ProjectID)),
	}
	baseURL := cmp.Or(c.settings.Get(BaseURL), string(chosen.BaseURL), "api.ucloud.cn")
	if found.endpoint, err = c.transport.Endpoint(BaseURL.String(), baseURL); err != nil {
		return account{}, err
	}
	if c.settings.Has(AssumeRoleBlock) {
		found.keys, err = c.assumeRole(found)
	}
	return found, err
}

func (c *Client) assumeRole(caller account) (credentials.Source, error) {
	if err := c.settings.Require(RoleURN); err != nil {
		return nil, err
	}
	duration, err := c.settings.Duration(RoleDuration, 15*time.Minute)
	if err != nil {
		return nil, err
	}
	parameters := map[string]string{
		"RoleUrn":         c.settings.Get(RoleURN),
		"RoleSessionName": cmp.Or(c.settings.Get(RoleSession), "terraform"),
		"DurationSeconds": strconv.Itoa(int(duration.Seconds())),
		"Policy":          c.settings.Get(RolePolicy),
		"Region":          caller.region,
		"ProjectId":       caller.projectID,
	}
	return credentials.Cached(func(ctx context.Context) (credentials.Keys, error) {
		reply, err := c.send(ctx, caller, "sts", "AssumeRole", parameters)
		if err != nil {
			return credentials.Keys{}, err
		}
		var body struct{ Credentials credentials.Issued }
		if err := reply.Decode(&body); err != nil {
			return credentials.Keys{}, err
		}
		return reply.CheckKeys(body.Credentials.Keys())
	}), nil
}
