// Package clients holds the vendors' clients and what they share. Its own tests
// cover what must be true of every call.
package clients
