package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

// How long the person takes, in seconds. All are assumed.
const (
	reactionS  = 0.3
	freeJamS   = 15
	changeCamS = 45
)

// product is a spring as it truly has to be.
type product struct {
	wire           string
	coils, woundMM float64
	cam            int
}

var products = map[string]product{
	"bph-01": {wire: "3.05", coils: 13.5, woundMM: 561.9, cam: 1},
	"bph-02": {wire: "3.25", coils: 13, woundMM: 549.3, cam: 2},
	"bph-03": {wire: "3.45", coils: 12, woundMM: 515, cam: 3},
}

// handTrimMM is what a person allows on a blank that they cut.
const handTrimMM = 10.7

// setter is the person who tends the machine.
type setter struct {
	// job is the last product on a job card that the person knew.
	card      string
	job       product
	fittedCam int
	// How long each task has been in hand, in seconds.
	invited, freeing, changing float64
}

// changeCam fits the job card's cam, working only while the machine stands.
func (m *machine) changeCam() {
	p := &m.setter
	if p.card != m.Stock {
		p.card = m.Stock
		if job, ok := products[p.card]; ok {
			p.job = job
		}
	}
	if p.fittedCam != p.job.cam && !m.winder.Running() {
		p.changing += m.DT
		if p.changing >= changeCamS {
			p.fittedCam = p.job.cam
			p.changing = 0
		}
	}
	m.In[sig.CamNumber] = float64(p.fittedCam)
}

// loadByHand trusts the green lamp, and can see a blank that is already there.
func (m *machine) loadByHand() {
	p := &m.setter
	if m.Fed || !m.Out.On(sig.LampLoad) || m.sliding.present || m.waiting.present {
		p.invited = 0
		return
	}
	p.invited += m.DT
	if p.invited >= reactionS {
		m.Receive(twin.Item{Name: p.job.wire, LengthMM: p.job.woundMM + handTrimMM})
	}
}

// freeJam cuts jammed wire out and throws it away.
func (m *machine) freeJam() {
	p := &m.setter
	if !m.spring.jammed || m.rollerJam.Active {
		p.freeing = 0
		return
	}
	p.freeing += m.DT
	if p.freeing >= freeJamS && !m.winder.Running() {
		m.Leave(false)
		m.spring = spring{}
	}
}
