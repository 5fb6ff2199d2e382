// Package nohome hides the home folder from the SDKs. Volcengine's reads its keys
// from there as it loads, before any test runs, and Huawei's writes there. Go
// initialises packages in order of import path, which puts this one first.
package nohome

import "os"

func init() {
	for _, variable := range []string{"HOME", "USERPROFILE"} {
		if err := os.Setenv(variable, os.DevNull); err != nil {
			panic(err)
		}
	}
}
