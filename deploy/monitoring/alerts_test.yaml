# For promtool test rules. Each case has a quiet moment or a healthy neighbour beside the alert.
rule_files: [alerts.yaml]
evaluation_interval: 30s
tests:
  - name: an abort that nobody clears
    interval: 1m
    input_series:
      - {series: 'takt_unit_state{unit="punch-1"}', values: '6 9x5'}
      - {series: 'takt_unit_state{unit="coiler-1"}', values: '6 9 2x4'}
    alert_rule_test:
      - {eval_time: 2m, alertname: TaktUnitAborted}
      - eval_time: 4m
        alertname: TaktUnitAborted
        exp_alerts:
          - exp_labels: {severity: warning, unit: punch-1}
            exp_annotations: {summary: "punch-1 is Aborted: takt status gives the cause and the remedy."}
  - name: alarms
    interval: 1m
    input_series:
      - {series: 'takt_unit_alarm_active{unit="punch-1",code="watchdog_tripped"}', values: '_ 1x3'}
      - {series: 'takt_unit_alarm_active{unit="coiler-1",code="log_down"}', values: '_ 1x3'}
      - {series: 'takt_unit_alarm_active{unit="printer-1",code="starved"}', values: '1x4'}
    alert_rule_test:
      - eval_time: 1m
        alertname: TaktWatchdogTripped
        exp_alerts:
          - exp_labels: {severity: critical, unit: punch-1}
            exp_annotations: {summary: "punch-1 lost touch with its I/O module: check the network, the broker and the nodes' load."}
      - {eval_time: 1m, alertname: TaktEventLogDown}
      - eval_time: 2m
        alertname: TaktEventLogDown
        exp_alerts:
          - exp_labels: {severity: critical, unit: coiler-1}
            exp_annotations: {summary: "coiler-1 cannot store events, so it makes no parts: check NATS and its disks."}
  - name: lost records
    interval: 1m
    input_series:
      - {series: 'takt_line_alarm_active{code="records_lost"}', values: '0 1 0'}
      - {series: 'takt_line_alarm_active{code="record_unreadable"}', values: '0x2'}
    alert_rule_test:
      - eval_time: 1m
        alertname: TaktRecordsDamaged
        exp_alerts:
          - exp_labels: {severity: critical, code: records_lost}
            exp_annotations: {summary: "The event log has the alarm records_lost: takt alarm list says which records are affected."}
      - {eval_time: 2m, alertname: TaktRecordsDamaged}
  - name: slow scans
    interval: 1m
    input_series:
      - {series: 'takt_unit_scan_seconds_bucket{unit="punch-1",le="0.01024"}', values: '0+5700x20'}
      - {series: 'takt_unit_scan_seconds_bucket{unit="punch-1",le="0.04096"}', values: '0+6000x20'}
      - {series: 'takt_unit_scan_seconds_bucket{unit="punch-1",le="+Inf"}', values: '0+6000x20'}
      - {series: 'takt_unit_scan_seconds_bucket{unit="coiler-1",le="0.01024"}', values: '0+5990x20'}
      - {series: 'takt_unit_scan_seconds_bucket{unit="coiler-1",le="0.04096"}', values: '0+6000x20'}
      - {series: 'takt_unit_scan_seconds_bucket{unit="coiler-1",le="+Inf"}', values: '0+6000x20'}
    alert_rule_test:
      - eval_time: 15m
        alertname: TaktSlowScans
        exp_alerts:
          - exp_labels: {severity: warning, unit: punch-1}
            exp_annotations: {summary: "Over 1% of the scans of punch-1 take longer than their 10 ms: give its node less work."}
  - name: replicas hand over, stand idle, vanish or are alone
    interval: 1m
    input_series:
      - {series: 'takt_replica_active{name="punch-1",pod="a"}', values: '1 1 0x20'}
      - {series: 'takt_replica_active{name="punch-1",pod="b"}', values: '0 0 1x20'}
      - {series: 'takt_replica_active{name="coiler-1",pod="c"}', values: '1 1 0x20'}
      - {series: 'takt_replica_active{name="coiler-1",pod="d"}', values: '0x22'}
      - {series: 'takt_replica_active{name="gateway",pod="e"}', values: '1 1 stale'}
      - {series: 'takt_replica_active{name="printer-1",pod="f"}', values: '1x22'}
    alert_rule_test:
      - {eval_time: 1m, alertname: TaktNoActiveReplica}
      - eval_time: 20m
        alertname: TaktNoActiveReplica
        exp_alerts:
          - exp_labels: {severity: critical, name: coiler-1}
            exp_annotations: {summary: "No replica of coiler-1 is in charge: look at its pods."}
          - exp_labels: {severity: critical, name: gateway}
            exp_annotations: {summary: "No replica of gateway is in charge: look at its pods."}
      - {eval_time: 5m, alertname: TaktNoStandby}
      - eval_time: 20m
        alertname: TaktNoStandby
        exp_alerts:
          - exp_labels: {severity: warning, name: printer-1}
            exp_annotations: {summary: "printer-1 has no standby: look at its pods."}
  - name: a claim is a failover, and a switchover is not
    interval: 1m
    input_series:
      - {series: 'takt_replica_takeovers_total{name="punch-1",how="claimed"}', values: '0 0 1x30'}
      - {series: 'takt_replica_takeovers_total{name="coiler-1",how="handed"}', values: '0 0 1x30'}
    alert_rule_test:
      - eval_time: 3m
        alertname: TaktFailover
        exp_alerts:
          - exp_labels: {severity: warning, name: punch-1}
            exp_annotations: {summary: "A standby took punch-1 with no switchover: find out why the last replica ended."}
      - {eval_time: 25m, alertname: TaktFailover}
  - name: the broker and the line service go
    interval: 1m
    input_series:
      - {series: 'takt_gateway_connected{pod="a"}', values: '1x5 0x5'}
      - {series: 'takt_gateway_connected{pod="b"}', values: '0x11'}
      - {series: 'takt_line_stream_sequence{pod="c"}', values: '7x5 stale'}
    alert_rule_test:
      - {eval_time: 5m, alertname: TaktBrokerUnreachable}
      - eval_time: 8m
        alertname: TaktBrokerUnreachable
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No gateway is connected to an MQTT broker: look at their pods."}
      - {eval_time: 5m, alertname: TaktLineDown}
      - eval_time: 8m
        alertname: TaktLineDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No line service reports: look at its pods, and at Prometheus's targets."}
  - name: one broker of two goes
    interval: 1m
    input_series:
      - {series: 'takt_gateway_broker_connected{pod="a",broker="m0"}', values: '1x2 0x12'}
      - {series: 'takt_gateway_broker_connected{pod="a",broker="m1"}', values: '1x2 0x1 1x10'}
      - {series: 'takt_gateway_module_brokers{pod="a",module="both"}', values: '2x2 1x12'}
      - {series: 'takt_gateway_module_brokers{pod="a",module="single"}', values: '1x15'}
    alert_rule_test:
      - {eval_time: 5m, alertname: TaktBrokerLost}
      - eval_time: 10m
        alertname: TaktBrokerLost
        exp_alerts:
          - exp_labels: {severity: warning, broker: m0}
            exp_annotations: {summary: "A gateway cannot reach the broker m0: look at its pod, and put off updates and drains."}
      - eval_time: 10m
        alertname: TaktModuleLostBroker
        exp_alerts:
          - exp_labels: {severity: warning, module: both}
            exp_annotations: {summary: "both has only one broker left: check its network, and put off updates and drains."}
  - name: histories that are stuck, rebuilding, idle, just behind, and stuck for a while
    interval: 1m
    input_series:
      - {series: 'takt_line_stream_sequence{pod="takt-line-0"}', values: '9000+100x20'}
      - {series: 'takt_line_history_sequence{pod="takt-line-0"}', values: '9000 9100x19'}
      - {series: 'takt_line_stream_sequence{pod="takt-line-1"}', values: '9000+100x20'}
      - {series: 'takt_line_history_sequence{pod="takt-line-1"}', values: '0+300x20'}
      - {series: 'takt_line_stream_sequence{pod="takt-line-2"}', values: '9000x20'}
      - {series: 'takt_line_history_sequence{pod="takt-line-2"}', values: '9000x20'}
      - {series: 'takt_line_stream_sequence{pod="takt-line-3"}', values: '9000+100x20'}
      - {series: 'takt_line_history_sequence{pod="takt-line-3"}', values: '8999+100x20'}
      - {series: 'takt_line_stream_sequence{pod="takt-line-4"}', values: '9000x11 9001x8'}
      - {series: 'takt_line_history_sequence{pod="takt-line-4"}', values: '9000x15 9001x4'}
    alert_rule_test:
      - {eval_time: 8m, alertname: TaktHistoryStalled}
      - eval_time: 15m
        alertname: TaktHistoryStalled
        exp_alerts:
          - exp_labels: {severity: warning, pod: takt-line-0}
            exp_annotations: {summary: "The history of takt-line-0 is behind and not advancing, so its reports fail: read its log, and check its disk."}
  - name: a new line replica lacks an archive file
    interval: 1m
    input_series:
      - {series: 'takt_line_archive_unreadable{pod="takt-line-0"}', values: '0x5'}
      - {series: 'takt_line_archive_unreadable{pod="takt-line-1"}', values: '1x5'}
    alert_rule_test:
      - eval_time: 3m
        alertname: TaktArchiveUnreadable
        exp_alerts:
          - exp_labels: {severity: critical, pod: takt-line-1}
            exp_annotations: {summary: "takt-line-1 cannot read the archive, so it has no orders: its log names the file to put back."}
  - name: a bus node restarts, and then one stays away
    interval: 1m
    input_series:
      - {series: 'takt_bus_healthy{pod="nats-0"}', values: '1x30'}
      - {series: 'takt_bus_healthy{pod="nats-1"}', values: '1 0 0 1x27'}
      - {series: 'takt_bus_healthy{pod="nats-2"}', values: '1x10 stale'}
    alert_rule_test:
      - {eval_time: 8m, alertname: TaktBusDegraded}
      - eval_time: 20m
        alertname: TaktBusDegraded
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Only 2 of the 3 NATS nodes are healthy, and production needs 2: look at their pods."}
  - name: disks with 20 days, 200 days and a twentieth left
    interval: 5m
    input_series:
      - {series: 'takt_bus_free_bytes{pod="nats-0"}', values: '5760-1x120'}
      - {series: 'takt_bus_free_bytes{pod="nats-1"}', values: '57600-1x120'}
      - {series: 'takt_bus_free_bytes{pod="nats-2"}', values: '500x120'}
      - {series: 'takt_bus_limit_bytes{pod="nats-0"}', values: '10000x120'}
      - {series: 'takt_bus_limit_bytes{pod="nats-1"}', values: '100000x120'}
      - {series: 'takt_bus_limit_bytes{pod="nats-2"}', values: '10000x120'}
    alert_rule_test:
      - {eval_time: 1h, alertname: TaktDiskFilling}
      - eval_time: 8h
        alertname: TaktDiskFilling
        exp_alerts:
          - exp_labels: {severity: warning, pod: nats-0}
            exp_annotations: {summary: "At this rate nats-0 has no room for events in 30 days: give it more."}
      - eval_time: 8h
        alertname: TaktDiskAlmostFull
        exp_alerts:
          - exp_labels: {severity: critical, pod: nats-2}
            exp_annotations: {summary: "nats-2 has under 10% of its room left, and production stops at none: give it more."}
  - name: a certificate has 60 days and five minutes left
    interval: 1m
    input_series:
      - {series: 'takt_certificate_expiry_timestamp_seconds{pod="a"}', values: '5184300x10'}
    alert_rule_test:
      - {eval_time: 4m, alertname: TaktCertificateExpiring}
      - eval_time: 6m
        alertname: TaktCertificateExpiring
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A certificate ends within 60 days: run takt access renew, apply the Secrets, and reload NATS and the broker."}
  - name: the database stays away, and the mail server comes back
    interval: 1m
    input_series:
      - {series: 'takt_connector_up{connector="sql"}', values: '0x15'}
      - {series: 'takt_connector_up{connector="notify"}', values: '0x5 1x10'}
    alert_rule_test:
      - eval_time: 12m
        alertname: TaktConnectorDown
        exp_alerts:
          - exp_labels: {severity: warning, connector: sql}
            exp_annotations: {summary: "The connector sql has failed for 10 minutes: its log says which server it cannot use."}
