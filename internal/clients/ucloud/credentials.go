package ucloud

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
)

func (c *Client) findAccount() (account, error) {
	keys := credentials.Keys{ID: c.settings.Get(PublicKey), Secret: c.settings.Get(PrivateKey), Token: c.settings.Get(SecurityToken)}
	chosen, err := c.chooseProfile(keys)
	if err != nil {
		return account{}, err
	}
	if chosen.PublicKey != "" {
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

// chooseProfile follows the official provider's order, in which a named profile
// beats keys. The profile is empty if the keys are to be used.
func (c *Client) chooseProfile(keys credentials.Keys) (profile, error) {
	switch name := c.settings.Get(Profile); {
	case name != "":
		return c.readProfile(name)
	case keys.IsPair():
		return profile{}, nil
	case !keys.IsEmpty():
		return profile{}, credentials.Incomplete(keys, PublicKey, PrivateKey)
	case c.settings.Variable("CLOUD_SHELL") == "true":
		return profile{}, fmt.Errorf("the Cloud Shell cookie (CLOUD_SHELL=true) is not supported. Set %s and %s", PublicKey, PrivateKey)
	}
	if err := c.settings.RefuseBlank(PublicKey, PrivateKey, Profile); err != nil {
		return profile{}, err
	}
	return c.readProfile("")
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
