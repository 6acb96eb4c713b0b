# For a Prometheus in the namespace monitoring, which may list the pods of takt.
# Mount the folder metrics, from takt access init, at /etc/takt/metrics.
rule_files: [alerts.yaml]
scrape_configs:
  - job_name: takt
    scrape_interval: 15s
    scheme: https
    tls_config:
      ca_file: /etc/takt/metrics/ca.crt
      cert_file: /etc/takt/metrics/tls.crt
      key_file: /etc/takt/metrics/tls.key
      # The one name that every server's certificate has. None has its pod's address.
      server_name: localhost
    kubernetes_sd_configs:
      - role: pod
        namespaces: {names: [takt]}
    relabel_configs:
      - {source_labels: [__meta_kubernetes_pod_container_port_name], regex: metrics, action: keep}
      - {source_labels: [__meta_kubernetes_pod_name], target_label: pod}
