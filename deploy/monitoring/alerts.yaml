# Prometheus rules for one plant. docs/deploy/alerts.md says what each means and what to do.
groups:
  - name: takt
    rules:
      - alert: TaktUnitAborted
        expr: max by (unit) (takt_unit_state) == 9 # STATE_ABORTED
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.unit }} is Aborted: takt status gives the cause and the remedy."
      - alert: TaktWatchdogTripped
        expr: max by (unit) (takt_unit_alarm_active{code=~"watchdog_tripped|inputs_lost"})
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.unit }} lost touch with its I/O module: check the network, the broker and the nodes' load."
      - alert: TaktEventLogDown
        expr: max by (unit) (takt_unit_alarm_active{code="log_down"})
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.unit }} cannot store events, so it makes no parts: check NATS and its disks."
      - alert: TaktRecordsDamaged
        expr: max by (code) (takt_line_alarm_active) == 1
        labels: {severity: critical}
        annotations:
          summary: "The event log has the alarm {{ $labels.code }}: takt alarm list says which records are affected."
      - alert: TaktSlowScans
        expr: histogram_quantile(0.99, sum by (unit, le) (rate(takt_unit_scan_seconds_bucket[5m]))) > 0.01024 # a bucket's bound
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 1% of the scans of {{ $labels.unit }} take longer than their 10 ms: give its node less work."
      # The day's memory covers replicas that have gone altogether.
      - alert: TaktNoActiveReplica
        expr: max by (name) (last_over_time(takt_replica_active[1d])) unless max by (name) (takt_replica_active) == 1
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "No replica of {{ $labels.name }} is in charge: look at its pods."
      - alert: TaktNoStandby
        expr: count by (name) (takt_replica_active) == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.name }} has no standby: look at its pods."
      - alert: TaktFailover
        expr: sum by (name) (increase(takt_replica_takeovers_total{how="claimed"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "A standby took {{ $labels.name }} with no switchover: find out why the last replica ended."
      - alert: TaktBrokerUnreachable
        expr: max(takt_gateway_connected) == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "No gateway is connected to an MQTT broker: look at their pods."
      - alert: TaktBrokerLost
        expr: min by (broker) (takt_gateway_broker_connected) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "A gateway cannot reach the broker {{ $labels.broker }}: look at its pod, and put off updates and drains."
      - alert: TaktModuleLostBroker
        expr: (max by (module) (takt_gateway_module_brokers) == 1) < max by (module) (max_over_time(takt_gateway_module_brokers[1d]))
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.module }} has only one broker left: check its network, and put off updates and drains."
      - alert: TaktLineDown
        expr: absent(takt_line_stream_sequence)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "No line service reports: look at its pods, and at Prometheus's targets."
      # A rebuild is behind too, but it moves.
      - alert: TaktHistoryStalled
        expr: takt_line_history_sequence < takt_line_stream_sequence and changes(takt_line_history_sequence[5m]) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The history of {{ $labels.pod }} is behind and not advancing, so its reports fail: read its log, and check its disk."
      - alert: TaktArchiveUnreadable
        expr: takt_line_archive_unreadable == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.pod }} cannot read the archive, so it has no orders: its log names the file to put back."
      - alert: TaktBusDegraded
        expr: (sum(takt_bus_healthy) or vector(0)) < 3
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Only {{ $value }} of the 3 NATS nodes are healthy, and production needs 2: look at their pods."
      - alert: TaktDiskFilling
        expr: predict_linear(min by (pod) (takt_bus_free_bytes)[1d:10m], 30 * 86400) < 0
        for: 6h
        labels: {severity: warning}
        annotations:
          summary: "At this rate {{ $labels.pod }} has no room for events in 30 days: give it more."
      - alert: TaktDiskAlmostFull
        expr: min by (pod) (takt_bus_free_bytes / takt_bus_limit_bytes) < 0.1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.pod }} has under 10% of its room left, and production stops at none: give it more."
      - alert: TaktCertificateExpiring
        expr: min(takt_certificate_expiry_timestamp_seconds) - time() < 60 * 86400
        labels: {severity: warning}
        annotations:
          summary: "A certificate ends within 60 days: run takt access renew, apply the Secrets, and reload NATS and the broker."
      - alert: TaktConnectorDown
        expr: min by (connector) (takt_connector_up) == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The connector {{ $labels.connector }} has failed for 10 minutes: its log says which server it cannot use."
