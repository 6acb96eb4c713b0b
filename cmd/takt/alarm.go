package main

type alarmCommand struct{}

type alarmReports struct{}
