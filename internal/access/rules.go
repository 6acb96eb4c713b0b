package access

import (
	"slices"
	"strings"

	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	reflectionpb "google.golang.org/grpc/reflection/grpc_reflection_v1"
	oldreflectionpb "google.golang.org/grpc/reflection/grpc_reflection_v1alpha"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// Class groups the calls that share a rate limit. Long-lived streams have their own classes, so that they cannot
// block other calls.
type Class string

// The classes of call.
const (
	Reads    Class = "reads"
	Surveys  Class = "lists of units"
	Streams  Class = "streams"
	Watches  Class = "watches of the plant"
	Events   Class = "streams of events"
	Imports  Class = "imports"
	Commands Class = "commands"
	Orders   Class = "orders"
	Reports  Class = "reports"
	Records  Class = "records"
	Probes   Class = "health checks"
)

// Rule says who may call a method, and what the call counts as.
type Rule struct {
	Roles []Role
	Class Class
}

var (
	engineers = []Role{Engineer}
	operators = []Role{Operator, Engineer}
	planners  = []Role{Operator, Engineer, MES}
	// inspectors may let parts be used. Whoever makes or records parts may only stop them.
	inspectors = []Role{Quality, Engineer}
	recorders  = []Role{Operator, Engineer, Quality, MES}
	readers    = []Role{Viewer, Operator, Engineer, Quality, MES}
	// watchers are the readers, and the web interface for what all its screens share.
	watchers = slices.Concat(readers, []Role{HMI})
	// exporters are the readers, and the connectors for what they pass on.
	exporters = slices.Concat(readers, []Role{Connector})
	// observers are the watchers and the connectors.
	observers = slices.Concat(watchers, []Role{Connector})
	probers   = slices.Concat(readers, []Role{Unit, Line, Gateway, Twin, Metrics})
)

var rules = map[string]Rule{
	taktv1.UnitService_GetStatus_FullMethodName:      {slices.Concat(readers, []Role{Line}), Reads},
	taktv1.UnitService_WatchUnit_FullMethodName:      {slices.Concat(watchers, []Role{Line}), Streams},
	taktv1.UnitService_DescribeUnit_FullMethodName:   {observers, Reads},
	taktv1.UnitService_GetSettings_FullMethodName:    {watchers, Reads},
	taktv1.UnitService_GetLastCycle_FullMethodName:   {readers, Reads},
	taktv1.UnitService_GetFaultTrace_FullMethodName:  {readers, Reports},
	taktv1.UnitService_SendCommand_FullMethodName:    {operators, Commands},
	taktv1.UnitService_LoadLot_FullMethodName:        {operators, Commands},
	taktv1.UnitService_SetMode_FullMethodName:        {engineers, Commands},
	taktv1.UnitService_Jog_FullMethodName:            {engineers, Commands},
	taktv1.UnitService_RunOnce_FullMethodName:        {engineers, Commands},
	taktv1.UnitService_RelearnStrokes_FullMethodName: {engineers, Commands},
	taktv1.UnitService_CheckRecipe_FullMethodName:    {readers, Reports},
	taktv1.UnitService_AssignOrder_FullMethodName:    {[]Role{Line}, Orders},
	taktv1.UnitService_WithdrawOrder_FullMethodName:  {[]Role{Line}, Orders},
	taktv1.UnitService_SetRulings_FullMethodName:     {[]Role{Line}, Orders},

	taktv1.LineService_ListUnits_FullMethodName:    {readers, Surveys},
	taktv1.LineService_GetPlant_FullMethodName:     {watchers, Reads},
	taktv1.LineService_WatchPlant_FullMethodName:   {observers, Watches},
	taktv1.LineService_GetOrder_FullMethodName:     {exporters, Reads},
	taktv1.LineService_ListOrders_FullMethodName:   {exporters, Reads},
	taktv1.LineService_StreamEvents_FullMethodName: {exporters, Events},
	taktv1.LineService_AddOrder_FullMethodName:     {planners, Orders},
	taktv1.LineService_ChangeOrder_FullMethodName:  {planners, Orders},
	taktv1.LineService_MoveOrder_FullMethodName:    {planners, Orders},
	taktv1.LineService_ImportOrders_FullMethodName: {planners, Imports},
	taktv1.LineService_ListImports_FullMethodName:  {readers, Reads},

	taktv1.RecipeService_ListRecipes_FullMethodName: {readers, Reads},
	taktv1.RecipeService_GetRecipe_FullMethodName:   {readers, Reads},
	taktv1.RecipeService_StoreRecipe_FullMethodName: {engineers, Records},

	taktv1.TraceService_TracePart_FullMethodName:   {readers, Reports},
	taktv1.TraceService_TraceLot_FullMethodName:    {readers, Reports},
	taktv1.TraceService_ListParts_FullMethodName:   {readers, Reports},
	taktv1.TraceService_ListBoxes_FullMethodName:   {readers, Reports},
	taktv1.TraceService_SetOperator_FullMethodName: {operators, Records},

	taktv1.DecisionService_ListHolds_FullMethodName:   {exporters, Reports},
	taktv1.DecisionService_PlaceHold_FullMethodName:   {recorders, Records},
	taktv1.DecisionService_ReleaseHold_FullMethodName: {inspectors, Records},
	taktv1.DecisionService_DecideParts_FullMethodName: {inspectors, Records},

	taktv1.ShiftService_GetShiftReport_FullMethodName: {readers, Reports},
	taktv1.ShiftService_AddNote_FullMethodName:        {recorders, Records},

	taktv1.OeeService_GetOee_FullMethodName:      {observers, Reports},
	taktv1.OeeService_GetPareto_FullMethodName:   {readers, Reports},
	taktv1.OeeService_ListStops_FullMethodName:   {exporters, Reports},
	taktv1.OeeService_GetTimeline_FullMethodName: {readers, Reports},
	taktv1.OeeService_ListReasons_FullMethodName: {readers, Reads},
	taktv1.OeeService_ExplainStop_FullMethodName: {operators, Records},
	taktv1.OeeService_SplitStop_FullMethodName:   {operators, Records},

	taktv1.AlarmService_ListAlarms_FullMethodName:        {observers, Reports},
	taktv1.AlarmService_ListAlarmHistory_FullMethodName:  {exporters, Reports},
	taktv1.AlarmService_GetAlarmReport_FullMethodName:    {readers, Reports},
	taktv1.AlarmService_AcknowledgeAlarms_FullMethodName: {operators, Records},
	taktv1.AlarmService_ShelveAlarm_FullMethodName:       {operators, Records},
	taktv1.AlarmService_UnshelveAlarm_FullMethodName:     {operators, Records},

	taktv1.QualityService_GetCapability_FullMethodName:    {readers, Reports},
	taktv1.QualityService_GetControlChart_FullMethodName:  {readers, Reports},
	taktv1.QualityService_ListSampleLimits_FullMethodName: {readers, Reports},
	taktv1.QualityService_ListSamples_FullMethodName:      {readers, Reports},
	taktv1.QualityService_EnterSample_FullMethodName:      {recorders, Records},
	taktv1.QualityService_VoidSample_FullMethodName:       {slices.Concat(operators, []Role{Quality}), Records},
	taktv1.QualityService_RestartChart_FullMethodName:     {[]Role{Engineer, Quality}, Records},

	taktv1.MaintenanceService_ListTasks_FullMethodName:     {readers, Reports},
	taktv1.MaintenanceService_ListTasksDone_FullMethodName: {readers, Reports},
	taktv1.MaintenanceService_CompleteTask_FullMethodName:  {planners, Records},

	taktv1.NotificationService_RecordNotification_FullMethodName: {[]Role{Connector}, Records},

	taktv1.SimService_ListTwins_FullMethodName: {watchers, Reads},
	taktv1.SimService_SetFault_FullMethodName:  {engineers, Commands},

	healthpb.Health_Check_FullMethodName: {probers, Probes},
	healthpb.Health_List_FullMethodName:  {probers, Probes},
	healthpb.Health_Watch_FullMethodName: {probers, Streams},

	reflectionpb.ServerReflection_ServerReflectionInfo_FullMethodName:    {readers, Streams},
	oldreflectionpb.ServerReflection_ServerReflectionInfo_FullMethodName: {readers, Streams},
}

// RuleFor returns the rule of a method, by its full name. Nobody may call one that has none.
func RuleFor(method string) (Rule, bool) {
	rule, ok := rules[method]
	return rule, ok
}

// Check says why an identity may not call the method, or returns nil.
func (r Rule) Check(id Identity, method string) error {
	if slices.Contains(r.Roles, id.Role) {
		return nil
	}
	names := make([]string, len(r.Roles))
	for i, role := range r.Roles {
		names[i] = string(role)
	}
	return phrase.Errorf("%s may not call %s: it needs the role %s", id, method[strings.LastIndex(method, "/")+1:], phrase.Join(names, " or "))
}

// MaySpeakFor reports whether a server accepts a call that peer forwards for caller. The line service may forward
// to any server. A unit's standby may forward only to that unit. The web interface may forward only users' calls,
// and only to the line service.
func MaySpeakFor(peer, caller, server Identity) bool {
	return peer.Role == Line || peer.Role == Unit && peer == server || peer.Role == HMI && caller.Role.User() && server.Role == Line
}

// MayReadMetrics reports whether an identity may read /metrics.
func MayReadMetrics(id Identity) bool { return id.Role == Metrics || id.Role == Engineer }
