//go:build pods

// Package pods runs the plant overlay on three Kubernetes nodes, with kubectl and takt as operations staff would.
// The script run installs what it needs.
package pods

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/taktworks/takt/deploy/image"
)

const (
	// confined is set in the environment of the test's own namespaces.
	confined = "TAKT_TEST_CONFINED"
	// unusedID is who root in those namespaces is outside them. It may change no kernel setting, cgroup or file of the computer.
	unusedID = 1 << 30
)

// cache has the programs and the images.
var cache = os.Getenv("TAKT_PODS")

func TestMain(m *testing.M) {
	var err error
	if os.Getenv(confined) == "" {
		err = confine()
	} else if err = mountOwn(); err == nil {
		m.Run()
	}
	if err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
}

// confine runs the test again as the first process of new namespaces, so all that it starts ends with it.
func confine() error {
	if cache == "" {
		return errors.New("TAKT_PODS is not set: use deploy/test/pods/run")
	}
	work := filepath.Join(cache, "work")
	if err := prepare(work); err != nil {
		return err
	}
	cmd := exec.Command("/proc/self/exe", os.Args[1:]...) //nolint:noctx // It ends with this process.
	path := strings.ReplaceAll("@/bin:@/conda/bin:@/debian/usr/bin:@/debian/usr/sbin:/usr/sbin:/usr/bin:/sbin:/bin", "@", cache)
	cmd.Env = []string{confined + "=1", "TAKT_PODS=" + cache, "PATH=" + path, "HOME=" + work, "KUBECONFIG=" + filepath.Join(work, "kubeconfig")}
	cmd.Dir, cmd.Stdout, cmd.Stderr = work, os.Stdout, os.Stderr
	ids := []syscall.SysProcIDMap{{HostID: unusedID, Size: 1 << 16}}
	cmd.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags: syscall.CLONE_NEWUSER | syscall.CLONE_NEWNS | syscall.CLONE_NEWNET | syscall.CLONE_NEWPID |
			syscall.CLONE_NEWCGROUP | syscall.CLONE_NEWUTS | syscall.CLONE_NEWIPC,
		UidMappings: ids, GidMappings: ids, GidMappingsEnableSetgroups: true, Credential: &syscall.Credential{},
		Pdeathsig: syscall.SIGKILL,
	}
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%w; the logs are in %s", err, work)
	}
	return nil
}

// prepare makes a new folder with all that the test reads from the source tree, which its user may not be able to open.
func prepare(work string) error {
	if err := errors.Join(
		os.RemoveAll(work),
		os.CopyFS(filepath.Join(work, "k8s"), os.DirFS("../../k8s")),
		os.CopyFS(filepath.Join(work, "cluster"), os.DirFS("cluster")),
		os.CopyFS(filepath.Join(work, "drill"), os.DirFS("../../../examples/drill")),
		os.Mkdir(filepath.Join(work, "images"), 0o755),
		saveImage(work, "bin/pause"),
		saveImage(work, "conda/bin/coredns"),
	); err != nil {
		return err
	}
	return filepath.WalkDir(work, func(path string, _ os.DirEntry, err error) error {
		return errors.Join(err, os.Lchown(path, unusedID, unusedID))
	})
}

func saveImage(work, program string) error {
	binary, err := os.ReadFile(filepath.Join(cache, program))
	if err != nil {
		return err
	}
	var archive bytes.Buffer
	p := image.Program{Name: filepath.Base(program)}
	if err := p.Archive(&archive, binary, runtime.GOARCH, "1"); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(work, "images", p.Name+".tar"), archive.Bytes(), 0o644)
}

// mountOwn checks that the test is confined, and gives it a /proc and a /run of its own.
func mountOwn() error {
	ids, err := os.ReadFile("/proc/self/uid_map")
	if err != nil || os.Getpid() != 1 || !strings.Contains(string(ids), fmt.Sprint(unusedID)) {
		return errors.Join(err, errors.New("the test is not in its own namespaces: unset "+confined))
	}
	return errors.Join(
		syscall.Mount("", "/", "", syscall.MS_REC|syscall.MS_PRIVATE, ""),
		syscall.Mount("proc", "/proc", "proc", 0, ""),
		syscall.Mount("tmpfs", "/run", "tmpfs", 0, ""),
	)
}
