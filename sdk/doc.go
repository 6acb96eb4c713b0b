// Package sdk holds, in its folders, what the author of a machine in Go uses. Begin with package control.
//
// The SDK is not yet stable: a later release may require changes to your code, so pin Takt's version.
package sdk
