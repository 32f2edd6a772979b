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
  {{- end }}
  selector:
    {{- include "sotto.selector" . | nindent 4 }}
  ports:
    - name: http
      port: 8080
      targetPort: http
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
  {{- /* Named for the member, so that a release under another name fails on it rather than start an empty ledger. */}}
  {{- $claim := printf "sotto-%s-ledger" $.values.name }}
  {{- $state = dict "persistentVolumeClaim" (dict "claimName" $claim) -}}
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: {{ $claim }}
  labels:
    {{- include "sotto.labels" $.root | nindent 4 }}
  annotations:
    helm.sh/resource-policy: keep
    argocd.argoproj.io/sync-options: Delete=false,Prune=false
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
