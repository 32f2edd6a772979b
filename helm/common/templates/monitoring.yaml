{{- $release := include "sotto.release" . }}
{{- $labels := include "sotto.labels" . | fromYaml }}
{{- with .Values.monitoring.serviceMonitor }}
{{- if .enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ quote $release }}
  labels: {{ merge (dict) $labels .labels | toJson }}
spec:
  selector:
    matchLabels:
      {{- include "sotto.releaseSelector" $ | nindent 6 }}
  endpoints:
    - port: http
      path: /q/metrics
      interval: {{ .interval }}
{{- end }}
{{- end }}
{{- with .Values.monitoring.prometheusRule }}
{{- if .enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ quote $release }}
  labels: {{ merge (dict) $labels .labels | toJson }}
spec:
  {{- $.Files.Get "files/alerts.yaml" | nindent 2 }}
{{- end }}
{{- end }}
{{- with .Values.monitoring.dashboards }}
{{- if .enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $release }}-dashboards
  labels: {{ merge (dict) $labels .labels | toJson }}
data:
  {{- range $path, $json := $.Files.Glob "files/dashboards/*.json" }}
  sotto-{{ base $path }}: {{ include "sotto.text" (toString $json) }}
  {{- end }}
{{- end }}
{{- end }}
