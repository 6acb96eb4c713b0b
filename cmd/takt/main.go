// Command takt runs the whole plant on one computer, and is the command-line client of any plant.
package main

import "github.com/taktworks/takt/cli"

func main() { cli.Main() }
