package plant

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

const (
	// jsonStaleAfter suits a module that reports once a second.
	jsonStaleAfter = 3 * time.Second
	maxTemplate    = 1024

	deviceSlot  = "{device}"
	channelSlot = "{channel}"
	valueSlot   = "{value}"
)

// JSON maps a module that speaks MQTT in its own way. Its texts are templates, which Fill completes.
// A path is keys and array indexes with dots between them, or a lone dot for the whole payload.
type JSON struct {
	Preset, Device string
	// ReadTopic brings a channel's value at ValuePath.
	ReadTopic, ValuePath string
	// A message whose value at QualityPath is not Good makes its channels unknown.
	QualityPath, Good string
	// WriteTopic is sent Payload.
	WriteTopic, Payload string
	// On and Off are a digital value's words.
	On, Off string
	// OnlineTopic brings Offline, at OnlinePath, when the module has gone.
	OnlineTopic, OnlinePath, Offline string
}

// presets are written from manuals and public examples. None has been tried on a module.
var presets = []JSON{
	advantech("adam"), advantech("wise"),
	{
		Preset: "iothinx", ReadTopic: "{device}/read/{channel}", ValuePath: "value",
		WriteTopic: "{device}/write/{channel}", Payload: `{"value":{value}}`, On: "1", Off: "0", OnlinePath: ".",
	},
}

func advantech(name string) JSON {
	return JSON{
		Preset: name, ReadTopic: "Advantech/{device}/data", ValuePath: channelSlot, QualityPath: "q", Good: "192",
		WriteTopic: "Advantech/{device}/ctl/{channel}", Payload: `{"v":{value}}`, On: "true", Off: "false",
		OnlineTopic: "Advantech/{device}/Device_Status", OnlinePath: "status", Offline: "disconnect",
	}
}

// Fill completes a template. What it puts in is not searched for further slots.
func (j *JSON) Fill(template, channel, value string) string {
	return strings.NewReplacer(deviceSlot, j.Device, channelSlot, channel, valueSlot, value).Replace(template)
}

// Topics returns the topics on which a JSON module may speak, and those on which it may be written to.
func (p *Plant) Topics(m *Module) (reads, writes []string) {
	add := func(topics *[]string, template, channel string) {
		if topic := m.JSON.Fill(template, channel, ""); topic != "" && !slices.Contains(*topics, topic) {
			*topics = append(*topics, topic)
		}
	}
	if u := p.UnitOf(m.Name); u != nil {
		add(&reads, m.JSON.OnlineTopic, "")
		for _, w := range u.WiresOn(m.Name) {
			add(&reads, m.JSON.ReadTopic, w.Channel)
			add(&writes, m.JSON.WriteTopic, w.Channel)
		}
	}
	return reads, writes
}

var slot = regexp.MustCompile(`\{\w+\}`)

// jsonKey is a key of a mapping, with the slots that it may have.
type jsonKey struct {
	name  string
	text  *string
	slots []string
}

func readJSON(v yamlfile.Value) *JSON {
	j := &JSON{ValuePath: ".", Payload: valueSlot, On: "true", Off: "false", OnlinePath: "."}
	placed := []string{deviceSlot, channelSlot}
	fields := []jsonKey{
		{"device", &j.Device, nil}, {"read_topic", &j.ReadTopic, placed}, {"value_path", &j.ValuePath, placed}, {"quality_path", &j.QualityPath, placed},
		{"good", &j.Good, nil}, {"write_topic", &j.WriteTopic, placed}, {"payload", &j.Payload, []string{deviceSlot, channelSlot, valueSlot}},
		{"on", &j.On, nil}, {"off", &j.Off, nil},
		{"online_topic", &j.OnlineTopic, placed[:1]}, {"online_path", &j.OnlinePath, placed[:1]}, {"offline", &j.Offline, nil},
	}
	names, presetNames := []string{"preset"}, []string(nil)
	for _, f := range fields {
		names = append(names, f.name)
	}
	for _, p := range presets {
		presetNames = append(presetNames, p.Preset)
	}
	keys, ok := v.Mapping(names...)
	if i, known := keys.Optional("preset").Choice(presetNames...); known {
		*j = presets[i]
	} else if keys.Optional("preset").Present() {
		ok = false
	}
	for _, f := range fields {
		f.read(keys.Optional(f.name))
	}
	if cause, remedy := j.fault(); ok && cause != "" {
		v.Refuse(cause, remedy)
	}
	return j
}

func (k jsonKey) read(v yamlfile.Value) {
	if v.IsMapping() {
		v.Refuse(fmt.Sprintf("%q begins with a brace, which YAML reads as a mapping", k.name), "put it between single quotes")
		return
	}
	text, ok := v.Text()
	if !ok {
		return
	}
	*k.text = text
	if len(text) > maxTemplate || !printable(text) {
		v.Refuse(fmt.Sprintf("%q is too long, or has an invisible character", k.name), fmt.Sprintf("write up to %d bytes on one line", maxTemplate))
	}
	for _, used := range slot.FindAllString(text, -1) {
		if !slices.Contains(k.slots, used) {
			v.Refuse(fmt.Sprintf("%q cannot have %s", k.name, yamlfile.Quote(used)), suggestOr(used, k.slots, "remove it"))
		}
	}
}

// fault returns the first thing that keeps the mapping from working.
func (j *JSON) fault() (cause, remedy string) {
	for _, template := range []string{j.ReadTopic, j.WriteTopic, j.OnlineTopic} {
		if strings.Contains(template, deviceSlot) && j.Device == "" {
			return `missing key "device"`, "add the name or the MAC address that is in the module's topics"
		}
		if topic := j.Fill(template, "x", ""); template != "" && !usableTopic(topic) {
			return "the topic " + yamlfile.Quote(topic) + " is not usable", topicRule
		}
	}
	switch {
	case j.ReadTopic == "":
		return `missing key "read_topic"`, "name a preset, or the topic on which the module reports"
	case !strings.Contains(j.ReadTopic+j.ValuePath, channelSlot):
		return "every channel would read the same value", "put {channel} in read_topic or in value_path"
	case j.WriteTopic != "" && !strings.Contains(j.WriteTopic+j.Payload, channelSlot):
		return "every channel would be written alike", "put {channel} in write_topic or in payload"
	case !strings.Contains(j.Payload, valueSlot):
		return "the payload has no {value}", `put it where the value goes, as in '{"v":{value}}'`
	case j.WriteTopic == j.ReadTopic:
		return "the gateway would take its own writes for reports", "make read_topic and write_topic differ"
	case j.On == j.Off || j.On == "" || j.Off == "" || j.On == "false" || j.On == "0" || j.Off == "true" || j.Off == "1":
		return `"on" and "off" are empty, alike or swapped`, "give each its own word, and use invert on a wire that works the other way round"
	case j.OnlineTopic != "" && j.Offline == "":
		return `missing key "offline"`, "add the word that online_topic brings when the module has gone"
	case j.QualityPath != "" && j.Good == "":
		return `missing key "good"`, "add the value at quality_path that means good"
	}
	return "", ""
}

const topicRule = "use no spaces, empty levels or any of + # * > \" \\, and do not begin with $, spBv1.0 or takt/"

// usableTopic keeps a topic to one that NATS's MQTT listener accepts, and out of the names that others own.
func usableTopic(topic string) bool {
	levels := strings.Split(topic, "/")
	return !strings.ContainsAny(topic, `+#*> "\`) && !slices.Contains(levels, "") && topic[0] != '$' && levels[0] != "spBv1.0" && levels[0] != "takt"
}

func (j *JSON) checkChannel(channel string, v yamlfile.Value) bool {
	usable := !strings.ContainsAny(channel, `"\`) && len(channel) <= maxID
	for _, template := range []string{j.ReadTopic, j.WriteTopic} {
		// Do not blame the channel for a template that is unusable by itself: that is reported separately.
		usable = usable && (!usableTopic(j.Fill(template, "x", "")) || usableTopic(j.Fill(template, channel, "")))
	}
	if !usable {
		v.Refuse(fmt.Sprintf("channel %s cannot be part of a topic or a payload", yamlfile.Quote(channel)), fmt.Sprintf("keep it to %d bytes, %s", maxID, topicRule))
	}
	return usable
}
