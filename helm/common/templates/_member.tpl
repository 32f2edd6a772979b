{{- /* Everything that runs one service. */ -}}
{{- define "sotto.member" -}}
{{- include "sotto.check" . }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "sotto.metadata" . | nindent 2 }}
data:
  application.properties: {{ include "sotto.text" (include "sotto.properties" . | trimPrefix "\n") }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "sotto.metadata" . | nindent 2 }}
spec:
  {{- if .values.ledger }}
  # Only Prometheus calls this service, and it calls each pod.
  clusterIP: None
  {{- else if gt (int .values.replicas) 1 }}
  # Until a run is charged, only its own gateway knows of it.
  sessionAffinity: ClientIP
  {{- end }}
  selector:
    {{- include "sotto.selector" . | nindent 4 }}
  ports:
    - name: http
      port: 8080
      targetPort: http
{{- if .values.ledger }}
---
{{ include "sotto.ledger.record" . }}
{{- end }}
---
{{ include "sotto.workload" . }}
{{- if .root.Values.disruptionBudget.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "sotto.metadata" . | nindent 2 }}
spec:
  maxUnavailable: {{ int .root.Values.disruptionBudget.maxUnavailable }}
  selector:
    matchLabels:
      {{- include "sotto.selector" . | nindent 6 }}
{{- end }}
{{- if .root.Values.networkPolicy.enabled }}
---
{{ include "sotto.networkPolicy" . }}
{{- end }}
{{- end }}

{{- /*
A service with a ledger is a StatefulSet: unlike a Deployment, it starts no pod while the one before may still run.
*/ -}}
{{- define "sotto.workload" -}}
{{- $state := dict }}
{{- $claimPerPod := false }}
{{- with .values.ledger }}
{{- if .volume.existingClaim }}
  {{- $state = dict "persistentVolumeClaim" (dict "claimName" .volume.existingClaim) }}
{{- else if not .postgres.url }}
  {{- $state = dict "persistentVolumeClaim" (dict "claimName" (include "sotto.ledger.name" $)) -}}
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  {{- include "sotto.ledger.metadata" $ | nindent 2 }}
spec:
  {{- include "sotto.claim" .volume | nindent 2 }}
---
{{- else if eq $.component "party" }}
  {{- /* A party's pinned formats must outlive its pod, wherever its ledger is. */}}
  {{- $claimPerPod = true }}
{{- else }}
  {{- $state = dict "emptyDir" dict }}
{{- end }}
{{- end }}
apiVersion: apps/v1
kind: {{ if .values.ledger }}StatefulSet{{ else }}Deployment{{ end }}
metadata:
  {{- include "sotto.metadata" . | nindent 2 }}
spec:
  replicas: {{ int .values.replicas }}
  {{- if .values.ledger }}
  serviceName: {{ include "sotto.name" . }}
  # In order, a pod that never gets ready would hold up the upgrade that mends it.
  podManagementPolicy: Parallel
  {{- else }}
  # A further pod could get no partition, and so never be ready. Beside a lone gateway, it would read the same inbox.
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 0, maxUnavailable: 1}
  {{- end }}
  selector:
    matchLabels:
      {{- include "sotto.selector" . | nindent 6 }}
  template:
    {{- include "sotto.pod" (set . "state" $state) | nindent 4 }}
  {{- if $claimPerPod }}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        {{- include "sotto.claim" .values.ledger.volume | nindent 8 }}
  {{- end }}
{{- end }}

{{- define "sotto.claim" -}}
accessModes: [{{ .accessMode }}]
{{- with .storageClass }}
storageClassName: {{ quote . }}
{{- end }}
resources:
  requests:
    storage: {{ quote .size }}
{{- end }}
