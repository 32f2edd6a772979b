{{- /*
Values that name another place for a ledger would start an empty one, and Helm does not know the last values. So the first
place is the one key of a ConfigMap that outlives the release and cannot change, and a pod starts only if its key is there.
*/ -}}

{{- /* Named for the member, so that a release under another name fails on what has this name. */ -}}
{{- define "sotto.ledger.name" -}}
sotto-{{ .values.name }}-ledger
{{- end }}

{{- /* Of a URL, the parameters may change. */ -}}
{{- define "sotto.ledger.place" -}}
{{- with .values.ledger.postgres.url }}
  {{- $database := regexReplaceAll "^jdbc:postgresql://|\\?.*$" . "" }}
  {{- printf "postgres_%s" (regexReplaceAll "[^\\w.-]" $database "_") | trunc 253 }}
{{- else }}
  {{- printf "claim_%s" (.values.ledger.volume.existingClaim | default (include "sotto.ledger.name" .)) | trunc 253 }}
{{- end }}
{{- end }}

{{- define "sotto.ledger.metadata" -}}
name: {{ include "sotto.ledger.name" . }}
labels:
  {{- include "sotto.labels" .root | nindent 2 }}
annotations:
  helm.sh/resource-policy: keep
  argocd.argoproj.io/sync-options: Delete=false,Prune=false
{{- end }}

{{- define "sotto.ledger.record" -}}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "sotto.ledger.metadata" . | nindent 2 }}
immutable: true
data:
  {{ include "sotto.ledger.place" . | quote }}: The ledger is here. Delete this ConfigMap only once it has been moved.
{{- end }}

{{- /* The URL is the pod's own, and not in the settings file: an upgrade that fails halfway can change that file alone. */ -}}
{{- define "sotto.ledger.env" -}}
- name: LEDGER_PLACE
  valueFrom:
    configMapKeyRef:
      name: {{ include "sotto.ledger.name" . }}
      key: {{ include "sotto.ledger.place" . | quote }}
{{- with .values.ledger.postgres.url }}
- name: SOTTO_STATE_POSTGRES_URL
  {{- /* Escaped for Quarkus, and then for Kubernetes. */}}
  value: {{ include "sotto.text" (replace "$" "\\$$" .) }}
{{- end }}
{{- end }}
