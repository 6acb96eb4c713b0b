//go:build race

package socket

import (
	"runtime"
	"syscall"
	"unsafe"
)

// The race detector cannot see a raw system call. These functions tell it which memory a call used, and that a
// write comes before the read that receives it. Package syscall notes that order in every call, also an empty one.

func noteSending(trap uintptr, data []byte) {
	if trap == syscall.SYS_WRITE {
		runtime.RaceReadRange(unsafe.Pointer(&data[0]), len(data))
		_, _ = syscall.Write(-1, nil)
	}
}

func noteReceived(trap, fd uintptr, data []byte) {
	if trap == syscall.SYS_READ {
		runtime.RaceWriteRange(unsafe.Pointer(unsafe.SliceData(data)), len(data))
		_, _ = syscall.Read(int(fd), nil)
	}
}
