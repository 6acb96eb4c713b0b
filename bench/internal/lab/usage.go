package lab

import (
	"fmt"

	"github.com/prometheus/procfs"
)

const megabyte = 1e6

// Usage is what a process has used.
type Usage struct {
	CPUSeconds float64
	// ResidentMB counts pages that processes share, such as a program's code, in each of them. ShareMB divides them.
	ResidentMB, ShareMB float64
	// OwnMB is the heap and the stacks. A leak shows there, while Linux may take back the rest at any time.
	OwnMB float64
}

// Usage asks Linux.
func (p *Process) Usage() (Usage, error) {
	proc, err := procfs.NewProc(p.pid)
	if err != nil {
		return Usage{}, fmt.Errorf("cannot see what %s uses (%w): run this on Linux", p.Program, err)
	}
	stat, err := proc.Stat()
	if err != nil {
		return Usage{}, err
	}
	memory, err := proc.ProcSMapsRollup()
	return Usage{
		CPUSeconds: stat.CPUTime(), ResidentMB: float64(memory.Rss) / megabyte, ShareMB: float64(memory.Pss) / megabyte, OwnMB: float64(memory.Anonymous) / megabyte,
	}, err
}
