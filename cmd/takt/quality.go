package main

type qualityCommand struct{}

type qualityReports struct{}
