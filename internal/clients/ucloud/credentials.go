package ucloud

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

var keySettings = credentials.KeySettings{ID: PublicKey, Secret: PrivateKey, Token: SecurityToken}

func (c *Client) search() credentials.Search {
	return credentials.Search{
		Vendor: "UCloud", Keys: keySettings, File: ProfileFile,
		Sources:    [][]settings.Setting{{Profile}},
		RoleBlocks: []string{AssumeRoleBlock},
		Named:      c.named,
		Unnamed:    c.unnamed,
		Selectors:  []settings.Setting{ProfileFile, settings.Variables(cloudShell)},
		Roles:      c.roles,
		Rivals: func(environment settings.Values) []credentials.Rival {
			return []credentials.Rival{{Tool: "the ucloud CLI", Actor: cliActor(environment)}}
		},
	}
}

// named follows the official provider's order, in which a profile beats keys.
func (c *Client) named(values settings.Values) (_ credentials.Identity, err error) {
	c.profile = profile{}
	name := values.Get(Profile)
	if name == "" {
		return keySettings.Find(values)
	}
	c.profile, err = profileFiles(values).named(settings.Text(name))
	if err != nil {
		return credentials.Identity{}, err
	}
	return c.profile.identity(values.Has(Profile.Path))
}

func (c *Client) unnamed(values settings.Values) (_ credentials.Identity, err error) {
	if values.IsOn(cloudShell) {
		return credentials.Identity{}, fmt.Errorf("the Cloud Shell cookie (CLOUD_SHELL=true) is not supported. Set %s and %s", PublicKey, PrivateKey)
	}
	c.profile, err = profileFiles(values).active()
	if err != nil || c.profile.Name == "" {
		return credentials.Identity{}, err
	}
	return c.profile.identity(true)
}

const cloudShell = "CLOUD_SHELL"

// cliActor ignores errors: a tool that cannot read its settings purges nothing. The
// CLI reads no variable for keys, a profile or its files.
func cliActor(environment settings.Values) credentials.Actor {
	active, _ := profileFiles(environment.Hiding(ProfileFile, configFile)).active()
	switch {
	case environment.IsOn(cloudShell):
		return credentials.Other("the Cloud Shell login (CLOUD_SHELL)", "cloud shell")
	case active.isLogin():
		return credentials.Other("the login of "+active.origin, "login").In(active.file)
	default:
		return credentials.Holder(active.origin, string(active.PublicKey)).In(active.file)
	}
}

// place is where calls go, and what they default to.
type place struct {
	endpoint                      transport.Endpoint
	region, projectID, channelKey string
}

// place is known only once the account is, since a profile can fill it in.
func (c *Client) place() (place, error) {
	if err := c.account.Err(); err != nil {
		return place{}, err
	}
	return c.placeOfProfile()
}

func (c *Client) placeOfProfile() (place, error) {
	baseURL := settings.Choice{Value: string(c.profile.BaseURL), Source: "the base_url of " + c.profile.configOrigin}
	endpoint, err := c.transport.Endpoint(transport.Default(DefaultHost), c.settings.Choose(BaseURL), baseURL)
	if err != nil {
		return place{}, err
	}
	// The CLI writes one of the vendor's own hosts into every profile.
	if endpoint.Host == DefaultHost || endpoint.Host == GlobalHost {
		endpoint.IsCustom = endpoint.Path != "/"
	}
	return place{
		endpoint:   endpoint,
		region:     strings.ToLower(cmp.Or(c.settings.Get(Region), string(c.profile.Region))),
		projectID:  cmp.Or(c.settings.Get(ProjectID), string(c.profile.ProjectID)),
		channelKey: string(c.profile.ChannelKey),
	}, nil
}

func (c *Client) roles(values settings.Values, caller credentials.Identity) (credentials.Identity, error) {
	if !values.Has(AssumeRoleBlock) {
		return caller, nil
	}
	if err := values.Require(RoleURN); err != nil {
		return credentials.Identity{}, err
	}
	duration, err := values.Duration(RoleDuration, 15*time.Minute)
	if err != nil {
		return credentials.Identity{}, err
	}
	at, err := c.placeOfProfile()
	if err != nil {
		return credentials.Identity{}, err
	}
	parameters := map[string]string{
		"RoleUrn":         values.Get(RoleURN),
		"RoleSessionName": cmp.Or(values.Get(RoleSession), "terraform"),
		"DurationSeconds": strconv.Itoa(int(duration.Seconds())),
		"Policy":          values.Get(RolePolicy),
		"Region":          at.region,
		"ProjectId":       at.projectID,
	}
	return caller.Assuming(credentials.Role{Name: values.Get(RoleURN)}, func(ctx context.Context) (credentials.Keys, error) {
		call := at.call("sts", "AssumeRole", parameters, caller.Keys)
		call.Purpose = transport.ForRole
		reply, err := c.transport.Do(ctx, call)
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
