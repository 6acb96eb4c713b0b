//go:build !race

package socket

func noteSending(uintptr, []byte) {}

func noteReceived(_, _ uintptr, _ []byte) {}
