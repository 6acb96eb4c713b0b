package main

type maintenanceCommand struct{}

type maintenanceReports struct{}
