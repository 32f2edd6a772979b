{{- define "sotto.networkPolicy" -}}
{{- $policy := .root.Values.networkPolicy -}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "sotto.metadata" . | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "sotto.selector" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  {{- /* A rule with an empty "from" would let everyone in. */}}
  {{- with concat $policy.metricsFrom (.callers | default list) }}
  ingress:
    - from: {{ toJson . }}
      ports:
        - {port: http, protocol: TCP}
  {{- end }}
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
    # A policy sees the port of the DNS pods, which in OpenShift is not that of their Service.
    - to:
        - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: openshift-dns}}
      ports:
        - {port: 5353, protocol: UDP}
        - {port: 5353, protocol: TCP}
    {{- range $policy.egress }}
    - {{ toJson . }}
    {{- else }}
    {{- $ports := concat (.ports | default list) (include "sotto.ports" (list .root.Values.kafka.bootstrapServers 9092) | splitList " ") }}
    {{- with ((.values.ledger).postgres).url }}
      {{- $ports = concat $ports (include "sotto.ports" (list . 5432) | splitList " ") }}
    {{- end }}
    - ports:
        {{- range uniq $ports }}
        - {port: {{ . }}, protocol: TCP}
        {{- end }}
    {{- end }}
{{- end }}

{{- /* Takes a URL or a list of servers, and the port of a server that names none. Gives the ports, with spaces between. */ -}}
{{- define "sotto.ports" -}}
{{- $ports := list }}
{{- range regexReplaceAll "^.*?//|[/?].*$" (first .) "" | splitList "," }}
  {{- $ports = append $ports (regexFind ":[0-9]+$" . | trimPrefix ":" | default (last $)) }}
{{- end }}
{{- join " " $ports }}
{{- end }}
