{{- /*
Most helpers take a "member", the dict that a chart makes for each of its services:
  root       the chart's context
  component  party, accountant or gateway
  values     that service's values, and "path", their prefix in messages
  settings   its own settings, by name
  secrets    its own secret files: a list of {file, secret, key}, with "variable" if one should name the file
  ports      the ports that it calls, besides the broker's and its ledger's
  callers    who may reach it, besides Prometheus
  volumes, mounts
*/ -}}

{{- /* Short enough for the labels that a StatefulSet derives from it. */ -}}
{{- define "sotto.release" -}}
{{ .Release.Name | trunc 40 | trimSuffix "-" }}
{{- end }}

{{- define "sotto.name" -}}
{{ include "sotto.release" .root }}-{{ .component }}
{{- end }}

{{- define "sotto.releaseSelector" -}}
app.kubernetes.io/name: {{ .Chart.Name }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "sotto.selector" -}}
{{ include "sotto.releaseSelector" .root }}
app.kubernetes.io/component: {{ .component }}
{{- end }}

{{- define "sotto.labels" -}}
{{ include "sotto.releaseSelector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" }}
{{- end }}

{{- define "sotto.metadata" -}}
name: {{ include "sotto.name" . }}
labels:
  {{- include "sotto.labels" .root | nindent 2 }}
  app.kubernetes.io/component: {{ .component }}
{{- end }}

{{- /* Any text as one YAML scalar. Helm deletes the words "<no value>" from what it renders, so they are hidden. */ -}}
{{- define "sotto.text" -}}
{{ quote . | replace "<no value>" "\\x3cno value>" }}
{{- end }}
