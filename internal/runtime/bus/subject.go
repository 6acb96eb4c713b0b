package bus

// Sites and units have names that are safe as one token of a subject: the plant file sees to that.

// Inputs is the subject of a unit's input frames.
func Inputs(site, unit string) string { return "takt.io.v1." + site + "." + unit + ".in" }

// Outputs is the subject of a unit's output frames.
func Outputs(site, unit string) string { return "takt.io.v1." + site + "." + unit + ".out" }

// Demand is the subject on which a machine speaks to its feeder.
func Demand(site, machine string) string {
	return "takt.handover.v1." + site + "." + machine + ".demand"
}

// Supply is the subject on which a feeder speaks to its machine.
func Supply(site, machine string) string {
	return "takt.handover.v1." + site + "." + machine + ".supply"
}

// Beats is the subject on which the replicas of a unit, or of a gateway, say that they are alive.
func Beats(site, name string) string { return "takt.replica.v1." + site + "." + name + ".beat" }

// Switchover is the subject on which one of those replicas is asked to take over.
func Switchover(site, name, replica string) string {
	return "takt.replica.v1." + site + "." + name + ".to." + replica
}

// Replicas matches every subject that the replicas of a unit or a service share.
func Replicas(site, name string) string { return "takt.replica.v1." + site + "." + name + ".>" }

// echo begins the subjects on which a service tries its local server. Replicas matches them.
func echo(site, name string) string { return "takt.replica.v1." + site + "." + name + ".echo" }

// Presence is the subject on which a unit or a service is asked for its address.
func Presence(site, name string) string { return presence(site, name) }

func presence(site, name string) string { return "takt.presence.v1." + site + "." + name }

// EchoTopic is the MQTT topic on which one run of takt doctor times the broker.
func EchoTopic(run string) string { return "takt/doctor/" + run }
