package main

type oeeReports struct{}
