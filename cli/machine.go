package cli

type machineCommand struct {
	New   machineNewCommand   `cmd:"" help:"Write the files of a small press, to change into your own machine."`
	Check machineCheckCommand `cmd:"" help:"List every mistake in a machine's files."`
	Test  machineTestCommand  `cmd:"" help:"Try a machine against its twin: its stories, an e-stop in every step, stuck sensors, jogging and faults."`
	Docs  machineDocsCommand  `cmd:"" help:"Print a machine's step chart, I/O list, settings, interlocks and alarms, in Markdown."`
}
