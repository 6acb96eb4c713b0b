package manifests

import (
	"fmt"
	"os"
	"path"
	"regexp"
	"strings"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/yamlfile"
)

const plantFileName = "plant.yaml"

// mountable is a clean path within the plant file's folder. Kubernetes refuses one that begins with two dots.
var mountable = regexp.MustCompile(`^(\.|\.?[\w-][\w./-]{0,200})$`)

// kindFiles reads the files of the plant's kinds. Twin files go only where there is a twin.
func kindFiles(c Config) (files []file, err error) {
	report, size := yamlfile.Report{File: c.Plant.File}, len(c.Text)
	for _, f := range c.Plant.Kinds {
		folder, dir := "folder "+yamlfile.Quote(f.Path), path.Clean(f.Path)
		if first, _, _ := strings.Cut(dir, "/"); !mountable.MatchString(dir) || first == plantFileName {
			report.Add(f.Line, folder+" cannot be mounted beside the plant file",
				"move it under the plant file's folder, and give a relative path of at most 200 ASCII letters, digits and _ . - /")
			continue
		}
		names := []string{plant.MachineFile}
		if c.Twin && f.Twin != nil {
			names = append(names, plant.TwinFile)
		}
		for _, name := range names {
			text, err := os.ReadFile(path.Join(f.Dir, name))
			if err != nil {
				return nil, err
			}
			if size <= MaxPlantBytes && size+len(text) > MaxPlantBytes {
				report.Add(f.Line, fmt.Sprintf("with %s, the plant's files are over %d KiB, too much for a ConfigMap", folder, MaxPlantBytes>>10), "shorten them, or split the plant")
			}
			size += len(text)
			files = append(files, newFile(f.Control.Name+"."+name, path.Join(dir, name), text))
		}
	}
	return files, report.Err()
}
