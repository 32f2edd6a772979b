# One Prometheus for all, since one person runs them all. In a real federation a party's metrics are for its holder alone.
global:
  scrape_interval: 5s
  evaluation_interval: 15s
rule_files:
  - alerts.yaml
scrape_configs:
  - job_name: sotto
    metrics_path: /q/metrics
    static_configs:
      - targets: ["gateway:8080", "accountant:8080", "north:8080", "south:8080", "west:8080"]
