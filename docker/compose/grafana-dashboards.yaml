apiVersion: 1
providers:
  - name: Sotto
    type: file
    options:
      path: /etc/grafana/dashboards
