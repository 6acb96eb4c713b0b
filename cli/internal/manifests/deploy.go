// Package manifests writes the Kubernetes manifests that follow from a plant file: the file itself with its
// kinds' files, and a workload for each service that reads it. The rest of an installation is in deploy/k8s.
package manifests

import (
	_ "embed" // for the template
	"encoding/base64"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"unicode"
	"unicode/utf8"

	"github.com/taktworks/takt/internal/config/plant"
)

// MaxPlantBytes keeps the ConfigMap within the 256 KiB that kubectl apply can remember of an object.
const MaxPlantBytes = 128 << 10

//go:embed services.yaml.tmpl
var source string

// What is quoted is ASCII, which Go and YAML quote alike. Unquoted, a unit called 1e3 would be a number.
var manifests = template.Must(template.New("services").Funcs(template.FuncMap{"quote": strconv.Quote}).Parse(source))

var validTag = regexp.MustCompile(`^\w[\w.-]{0,127}$`)

// Config says what to render.
type Config struct {
	// Plant has been read from Text, of at most MaxPlantBytes, and checked against the kinds.
	Plant *plant.Plant
	Text  []byte
	// Feeders are the kinds that takt-feeder runs.
	Feeders []string
	// Tag is the tag of every image.
	Tag string
	// Twin adds the twin, in place of the plant's edge modules.
	Twin bool
}

// Render writes the manifests as one stream of YAML documents.
func Render(w io.Writer, c Config) error {
	if !validTag.MatchString(c.Tag) {
		return fmt.Errorf("%q is not an image tag: give --tag up to 128 letters, digits and _ . -, such as 1.4.0", c.Tag)
	}
	if o := c.Plant.Connectors.OPCUA; o != nil && !o.Listen.Addr().IsUnspecified() {
		return fmt.Errorf("in a pod, no client would reach the OPC UA server at %s: write listen: 0.0.0.0:%d, and list the clients under allow", o.Listen, o.Listen.Port())
	}
	kinds, err := kindFiles(c)
	if err != nil {
		return err
	}
	all := page{Services: services(c), Tag: c.Tag}
	files := append([]file{newFile(plantFileName, plantFileName, c.Text)}, kinds...)
	for _, f := range files {
		if f.Lines != nil {
			all.Texts = append(all.Texts, f)
		} else {
			all.Binaries = append(all.Binaries, f)
		}
	}
	if kinds != nil {
		all.Mounts = files
	}
	return manifests.Execute(w, all)
}

// page is what the template is given.
type page struct {
	// Texts and Binaries make up the ConfigMap. Its name is fixed, so that a change reaches the running pods and
	// replaces none.
	Texts, Binaries []file
	// Mounts is nil for a plant with no kinds from files.
	Mounts   []file
	Services []service
	Tag      string
}

// service is one Deployment, or a StatefulSet if it has a volume.
type service struct {
	// Name is also its identity, unless it is a gateway that the plant file names.
	Name      string
	Gateway   string
	Component string
	Program   string
	Replicas  int
	// MemoryMiB is its limit.
	MemoryMiB int
	// HistoryGiB is the size of each replica's volume, or 0 for none.
	HistoryGiB int
	// LoadsKinds is whether it reads the folders of the kinds.
	LoadsKinds bool
	// Port is a connector's: the one that it serves or calls, or 0 if it calls any.
	Port int
}

func services(c Config) []service {
	var all []service
	for _, name := range c.Plant.Gateways() {
		all = append(all, service{
			Name: strings.TrimSuffix(plant.GatewayName+"-"+name, "-"), Gateway: name, Component: plant.GatewayName, Program: "takt-gateway", Replicas: 2, MemoryMiB: 256,
			LoadsKinds: true,
		})
	}
	all = append(all, []service{
		// It holds the open orders, and those of the imports under way.
		{Name: plant.LineName, Component: plant.LineName, Program: "takt-line", Replicas: 2, MemoryMiB: 512, HistoryGiB: 10},
		// It holds one spreadsheet at a time.
		{Name: plant.HMIName, Component: plant.HMIName, Program: "takt-hmi", Replicas: 2, MemoryMiB: 1024},
	}...)
	if c.Twin {
		all = append(all, service{Name: plant.TwinName, Component: plant.TwinName, Program: "takt-twin", Replicas: 1, MemoryMiB: 256, LoadsKinds: true})
	}
	for _, u := range c.Plant.Units {
		s := service{Name: u.Name, Component: "unit", Program: "takt-" + u.Kind, Replicas: 2, MemoryMiB: 256}
		if c.Plant.Folder(u.Kind) != nil {
			s.Program, s.LoadsKinds = "takt-machine", true
		} else if slices.Contains(c.Feeders, u.Kind) {
			s.Program, s.LoadsKinds = "takt-feeder", true
		}
		all = append(all, s)
	}
	for _, name := range c.Plant.Connectors.Names() {
		s := service{Name: name, Component: "connector", Program: "takt-connector", Replicas: 1, MemoryMiB: 256}
		switch connectors := c.Plant.Connectors; name {
		case plant.OPCUAName:
			// It alone keeps no place in the log, and so can have several replicas.
			s.Replicas, s.Port = 2, int(connectors.OPCUA.Listen.Port())
		case plant.UNSName:
			s.Port = connectors.UNS.Port
		case plant.SQLName:
			s.Port = connectors.SQL.Port
		}
		all = append(all, s)
	}
	return all
}

// file is one key of the ConfigMap, and the path at which it is mounted. It has either Lines or Base64.
type file struct {
	Key, Path string
	Lines     []string
	Base64    string
}

func newFile(key, path string, text []byte) file {
	f := file{Key: key, Path: path}
	// A block scalar keeps only plain lines that all end in a newline exactly as they are.
	body, ended := strings.CutSuffix(string(text), "\n")
	if ended && utf8.ValidString(body) && !strings.ContainsFunc(body, func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }) {
		f.Lines = strings.Split(body, "\n")
	} else {
		f.Base64 = base64.StdEncoding.EncodeToString(text)
	}
	return f
}
