package simulator

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// bucketProduct starts each bucket with a cap of 10 GiB.
var bucketProduct = product{limits: map[string]int64{"storage": 10 << 30}, zeroIsNoLimit: true}

// Object is what a bucket keeps of one: not its content.
type Object struct {
	Key  string
	Size int64
	// MD5 is in lower-case hex.
	MD5 string

	contentType string
}

// BucketSettings are all of a bucket but its objects and its cap.
type BucketSettings struct {
	// Versioning is "Enabled", "Suspended", or "" if it has never been on.
	Versioning string
	// Region, if set, makes OSS refuse calls that are signed for another.
	Region    string
	IsMissing bool
	// Lags keeps uploads out of the usage that the vendor reports.
	Lags bool
	// HasUploads gives the bucket an unfinished multipart upload.
	HasUploads bool
	// PageSize, if set, cuts listings short.
	PageSize int
	// ListablePrefix, if set, is a policy's condition: a listing of any wider prefix is denied.
	ListablePrefix string
	// IsFileSystem lists as an OBS parallel file system is reported to: it ignores the
	// marker if it is asked to escape keys.
	IsFileSystem bool
}

type bucket struct {
	BucketSettings
	objects map[string]storedObject
	// keys are in order, or nil if an object has come or gone since.
	keys      []string
	uncounted decimal.Decimal
}

type storedObject struct {
	Object
	// isVersion marks one that was written with versioning on, which no overwrite removes.
	isVersion bool
}

func (a *Account) bucket(storage Meter) *bucket {
	if a.buckets[storage] == nil {
		a.buckets[storage] = &bucket{objects: map[string]storedObject{}}
	}
	return a.buckets[storage]
}

func (a *Account) validateBucket(storage Meter) error {
	if !strings.HasSuffix(storage.Product, "_bucket") {
		return errors.New("the product must be oss_bucket or obs_bucket")
	}
	return a.validate(storage)
}

// SetBucket replaces the settings of the bucket whose storage meter is given.
func (a *Account) SetBucket(storage Meter, settings BucketSettings) error {
	if err := a.validateBucket(storage); err != nil {
		return err
	}
	a.update(func() {
		b := a.bucket(storage)
		b.BucketSettings = settings
		if !settings.Lags {
			b.uncounted = decimal.Zero
		}
	})
	return nil
}

// Store uploads objects in turn, and stops at the first that the bucket refuses.
func (a *Account) Store(storage Meter, objects []Object, skipUnchanged bool) error {
	if err := a.validateBucket(storage); err != nil {
		return err
	}
	a.simulator.mu.Lock()
	defer a.simulator.mu.Unlock()

	b := a.bucket(storage)
	if b.IsMissing {
		return errors.New("there is no such bucket")
	}
	for _, object := range objects {
		if stored, exists := b.objects[object.Key]; skipUnchanged && exists && stored.Object == object {
			continue
		}
		write, err := a.affordWrite(storage, object)
		if err != nil {
			return fmt.Errorf("%q: %w", object.Key, err)
		}
		write()
	}
	return nil
}

// affordWrite is stricter than the vendors are known to be: it refuses any write to a
// full bucket, and one that would pass the cap.
func (a *Account) affordWrite(storage Meter, object Object) (write func(), _ error) {
	b, quota := a.bucket(storage), a.quota(storage)
	old, exists := b.objects[object.Key]
	added := decimal.NewFromInt(object.Size - b.freedBy(old))
	if quota.Limit.IsPositive() && (!quota.remaining().IsPositive() || quota.remaining().LessThan(added)) {
		a.overdrafts++
		return nil, fmt.Errorf("the bucket is full: %s asked for, %s remaining", added, quota.remaining())
	}
	return func() {
		if !exists {
			b.keys = nil
		}
		b.objects[object.Key] = storedObject{object, b.Versioning == "Enabled"}
		a.addUsage(storage, added)
		if b.Lags {
			b.uncounted = b.uncounted.Add(added)
		}
	}, nil
}

// freedBy is the bytes that overwriting or deleting the object gives back.
func (b *bucket) freedBy(old storedObject) int64 {
	if old.isVersion || b.Versioning == "Enabled" {
		return 0
	}
	return old.Size
}

func (a *Account) remove(storage Meter, key string) {
	b := a.bucket(storage)
	a.addUsage(storage, decimal.NewFromInt(-b.freedBy(b.objects[key])))
	delete(b.objects, key)
	b.keys = nil
}

// reported is the bucket's quota as the vendor counts it.
func (a *Account) reported(storage Meter) Quota {
	quota := a.quota(storage)
	quota.Used = quota.Used.Sub(a.bucket(storage).uncounted)
	return quota
}

// list returns at most so many of the objects with the prefix that come after a key.
func (b *bucket) list(prefix, after string, most int) (page []Object, isTruncated bool) {
	if b.keys == nil {
		b.keys = slices.Sorted(maps.Keys(b.objects))
	}
	most = min(most, cmp.Or(b.PageSize, most))
	first, _ := slices.BinarySearch(b.keys, max(prefix, after+"\x00"))
	for _, key := range b.keys[first:] {
		if !strings.HasPrefix(key, prefix) {
			break
		}
		if len(page) == most {
			return page, true
		}
		page = append(page, b.objects[key].Object)
	}
	return page, false
}

func storageIn(form url.Values) Meter {
	return Meter{form.Get("product"), form.Get("scope"), "storage"}
}

func flagIn(form url.Values, field string) (bool, error) {
	flag, err := strconv.ParseBool(cmp.Or(form.Get(field), "false"))
	if err != nil {
		return false, fmt.Errorf("%s must be true or false", field)
	}
	return flag, nil
}

func bucketCommand(a *Account, form url.Values) (string, error) {
	isMissing, missingErr := flagIn(form, "missing")
	lags, lagsErr := flagIn(form, "lags")
	hasUploads, uploadsErr := flagIn(form, "unfinished")
	if err := cmp.Or(missingErr, lagsErr, uploadsErr); err != nil {
		return "", err
	}
	if !slices.Contains([]string{"", "Enabled", "Suspended"}, form.Get("versioning")) {
		return "", errors.New("versioning must be Enabled or Suspended")
	}
	return "", a.SetBucket(storageIn(form), BucketSettings{
		Versioning: form.Get("versioning"), Region: form.Get("region"), IsMissing: isMissing, Lags: lags,
		HasUploads: hasUploads, ListablePrefix: form.Get("listable"),
	})
}

func storeCommand(a *Account, form url.Values) (string, error) {
	skipUnchanged, err := flagIn(form, "skip_unchanged")
	if err != nil {
		return "", err
	}
	var objects []Object
	if json.Unmarshal([]byte(form.Get("objects")), &objects) != nil {
		return "", errors.New("objects must be a JSON list, each with Key, Size and MD5")
	}
	return "", a.Store(storageIn(form), objects, skipUnchanged)
}

// Objects returns those of a bucket, in no order.
func (a *Account) Objects(storage Meter) (objects []Object) {
	a.update(func() {
		for _, stored := range a.bucket(storage).objects {
			objects = append(objects, stored.Object)
		}
	})
	return objects
}
