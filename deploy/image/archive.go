package image

import (
	"archive/tar"
	"bytes"
	"fmt"
	"io"
	"regexp"
	"time"

	"github.com/google/go-containerregistry/pkg/name"
	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/empty"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
)

const (
	// Repository begins every image's name. With none, a node that lacks an image would ask a public registry for it.
	Repository = "localhost/"
	// User is numeric, because the kubelet cannot tell whether a name is root.
	User = "65532:65532"
)

var validTag = regexp.MustCompile(`^\w[\w.-]{0,127}$`)

// CheckTag refuses a tag that Kubernetes would.
func CheckTag(tag string) error {
	if !validTag.MatchString(tag) {
		return fmt.Errorf("%q is not an image tag: give --tag up to 128 letters, digits and _ . -, such as 1.4.0", tag)
	}
	return nil
}

// Archive writes an image that holds only the compiled program, in the format of docker save.
func (p Program) Archive(w io.Writer, binary []byte, arch, tag string) error {
	reference, err := name.NewTag(Repository + p.Name + ":" + tag)
	if err != nil {
		return err
	}
	layer, err := oneFile(p.Name, binary)
	if err != nil {
		return err
	}
	img, err := mutate.ConfigFile(empty.Image, &v1.ConfigFile{
		OS: "linux", Architecture: arch, Created: v1.Time{Time: time.Unix(0, 0).UTC()}, RootFS: v1.RootFS{Type: "layers"},
		Config: v1.Config{Entrypoint: []string{"/" + p.Name}, User: User, WorkingDir: "/"},
	})
	if err == nil {
		img, err = mutate.AppendLayers(img, layer)
	}
	if err != nil {
		return err
	}
	return tarball.Write(reference, img, w)
}

func oneFile(file string, binary []byte) (v1.Layer, error) {
	var layer bytes.Buffer
	w := tar.NewWriter(&layer)
	if err := w.WriteHeader(&tar.Header{Name: file, Mode: 0o555, Size: int64(len(binary)), ModTime: time.Unix(0, 0)}); err != nil {
		return nil, err
	}
	if _, err := w.Write(binary); err != nil {
		return nil, err
	}
	if err := w.Close(); err != nil {
		return nil, err
	}
	return tarball.LayerFromOpener(func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(layer.Bytes())), nil },
		tarball.WithCompressedCaching)
}
