{{- /* The files that every member holds alike. They are text, and never templates. */ -}}
{{- with .Values.roster.text }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "sotto.release" $ }}-roster
  labels:
    {{- include "sotto.labels" $ | nindent 4 }}
data:
  {{ quote $.Values.roster.key }}: {{ include "sotto.text" . }}
{{- end }}
{{- with .Values.datasets.files }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "sotto.release" $ }}-datasets
  labels:
    {{- include "sotto.labels" $ | nindent 4 }}
data:
  {{- range $name, $text := . }}
  {{ printf "%s.yaml" $name | quote }}: {{ include "sotto.text" $text }}
  {{- end }}
{{- end }}
