//go:build pods

package pods

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"
)

const smallStore = "20MB"

// fillStore fills the log with orders, and raises its limit as the manual says.
func (p *plant) fillStore(t *testing.T) {
	began := time.Now()
	for batch, orders := 0, 2000; orders > 0; batch++ {
		file := fmt.Sprintf("{ echo id,machine,recipe,quantity; seq -f 'b%d-%%g,punch-1,rim-15,1' %d; } | ", batch, orders)
		if _, err := try(t, file+p.takt("order import -")); err != nil {
			t.Log(err)
			orders /= 10
		}
	}
	until(t, "the machines to wait for the log", func() error {
		for _, u := range p.status(t) {
			if slices.Contains(machines, u.Name) && (u.State != "Suspended" || !slices.Contains(u.Alarms, struct{ Code string }{"log_down"})) {
				return fmt.Errorf("%+v", u)
			}
		}
		return nil
	})
	t.Log(run(t, "mkdir full && "+p.onBus("backup full")))

	raised := time.Now()
	edit(t, "nats.yaml", "s/"+smallStore+"/80GB/")
	p.awaitParts(t)
	t.Logf("the machines had made parts again %v after the limit was raised", time.Since(raised).Round(time.Second))
	settle(t)
	p.wantOnly(t, began, units, waiting...)
	t.Logf("the longest gap was %v", longestGap(t, began, units))
}

// archive turns the component on, with a folder that every node sees as its volume, and runs its job once.
func (p *plant) archive(t *testing.T) {
	run(t, `mkdir -m 777 archive && kubectl apply -f - <<END
apiVersion: v1
kind: PersistentVolume
metadata: {name: archive}
spec: {storageClassName: takt-archive, accessModes: [ReadWriteMany], capacity: {storage: 20Gi}, hostPath: {path: $PWD/archive}}
END
sed -i 's/2160h/1m/' k8s/components/archive/archive.yaml`)
	edit(t, "kustomization.yaml", `s/^# components/components/; $a\  - {name: localhost/takt, newTag: 1.0.0}`)
	awaitRollouts(t)
	run(t, "kubectl -n takt create job once --from cronjob/takt-archive && kubectl -n takt wait job/once --for condition=Complete --timeout 5m")
	t.Log(run(t, "kubectl -n takt logs job/once && ls archive/*"))

	t.Log("a line replica rebuilds its history from those files")
	node := run(t, "kubectl -n takt get pod takt-line-1 -o jsonpath={.spec.nodeName}")
	run(t, fmt.Sprintf(volume, node, "rebuilt", "10Gi"))
	const claimed = "kubectl -n takt get pvc history-takt-line-1 -o jsonpath={.spec.volumeName}"
	old := run(t, claimed)
	run(t, "kubectl -n takt delete pvc history-takt-line-1 --wait=false && kubectl -n takt delete pod takt-line-1")
	// A volume's name is its node and its folder.
	insist(t, fmt.Sprintf("volume=$(%s) && [ $volume != %s ] && grep -rq punch-1-00000001 ${volume%%-*}/lib/volumes/${volume#*-}", claimed, old))
}

func (p *plant) restore(t *testing.T) {
	archive := run(t, "[ ! -d archive ] || echo --archive archive")
	before := p.unit(t, punch)
	saved := fromJSON[struct{ File string }](t, run(t, "mkdir backups && "+p.onBus("backup backups --json "+archive)))
	run(t, p.takt("order add --machine punch-1 --recipe rim-15 --quantity 1 --id too-late"))

	// Unlike a machine, the twin reads the log.
	check(t, p.twin.Process.Signal(os.Interrupt))
	check(t, p.twin.Wait())
	began := time.Now()
	run(t, `services='app.kubernetes.io/component in (unit,gateway,line,twin)'
		kubectl -n takt scale deployment,statefulset -l "$services" --replicas=0
		kubectl -n takt wait pod -l "$services" --for=delete --timeout=200s
		`+p.onBus("restore "+saved.File+" --replace replaced.zip "+archive)+`
		kubectl apply -k `+overlay)
	p.startTwin(t)
	settle(t)
	t.Logf("every pod was Ready again after %v", time.Since(began).Round(time.Second))
	if after := p.unit(t, punch); after.Good != before.Good || after.State != "Aborted" {
		t.Errorf("the punch was %+v, and is %+v", before, after)
	}
	if strings.Contains(run(t, p.takt("order list")), "too-late") || p.events(t, "records.lost", began) == nil {
		t.Error("the order from after the backup is listed, or the log does not say that records are lost")
	}
	p.attend(t)
	p.awaitParts(t)
}
