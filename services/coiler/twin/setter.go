package twin

import (
	"strings"

	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

// product is a spring as it truly has to be.
type product struct {
	wire           string
	coils, woundMM float64
	cam            int
}

// handTrimMM is what a person allows on a blank that they cut.
const handTrimMM = 10.7

// setter is the person who tends the machine.
type setter struct {
	products map[string]product
	// How long the person takes, in seconds.
	reactionS, freeJamS, changeCamS float64
	// job is the last product on a job card that the person knew.
	card      string
	job       product
	fittedCam int
	// How long each task has been in hand, in seconds.
	invited, freeing, changing float64
}

// newSetter's times are assumed.
func newSetter(b *twin.Body) setter {
	p := setter{
		products:  map[string]product{},
		reactionS: b.Seconds("operator.load_time", 0.3), freeJamS: b.Seconds("operator.free_time", 15), changeCamS: b.Seconds("operator.cam_time", 45),
	}
	add := func(card string, job product) {
		job.cam = int(b.Fixed(strings.ReplaceAll(card, "-", "_")+".cam", "", float64(job.cam), 1, 8))
		p.products[card] = job
	}
	add("bph-01", product{wire: "3.05", coils: 13.5, woundMM: 561.9, cam: 1})
	add("bph-02", product{wire: "3.25", coils: 13, woundMM: 549.3, cam: 2})
	add("bph-03", product{wire: "3.45", coils: 12, woundMM: 515, cam: 3})
	p.job = p.products["bph-02"]
	p.fittedCam = p.job.cam
	return p
}

// changeCam fits the job card's cam, working only while the machine stands.
func (m *machine) changeCam() {
	p := &m.setter
	if p.card != m.Stock {
		p.card = m.Stock
		if job, ok := p.products[p.card]; ok {
			p.job = job
		}
	}
	if p.fittedCam != p.job.cam && !m.winder.Running() {
		p.changing, m.Doing = p.changing+m.DT, "a person is changing the tools"
		if p.changing >= p.changeCamS {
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
	if p.invited >= p.reactionS {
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
	p.freeing, m.Doing = p.freeing+m.DT, "a person is cutting the jammed wire out"
	if p.freeing >= p.freeJamS && !m.winder.Running() {
		m.Leave(false)
		m.spring = spring{}
	}
}
