{{- /* Topics, users and ACLs for Strimzi. They are those that 'sotto roster acls' prints. */ -}}

{{- /* Takes the chart's context, a kind and a name. */ -}}
{{- define "sotto.strimzi.head" -}}
{{- $root := first . }}
{{- $strimzi := $root.Values.strimzi }}
{{- if not $strimzi.cluster }}
  {{- fail "Set strimzi.cluster to the name of the Kafka resource." }}
{{- end }}
{{- if ne $root.Values.kafka.saslMechanism "SCRAM-SHA-512" }}
  {{- fail "Strimzi's users sign in with SCRAM-SHA-512. Set kafka.saslMechanism to that." }}
{{- end }}
---
apiVersion: {{ $strimzi.apiVersion }}
kind: {{ index . 1 }}
metadata:
  name: {{ last . | quote }}
  namespace: {{ $strimzi.namespace | default $root.Release.Namespace | quote }}
  labels:
    {{- include "sotto.labels" $root | nindent 4 }}
    strimzi.io/cluster: {{ quote $strimzi.cluster }}
{{- end }}

{{- /* Takes the chart's context, and a topic's name after the prefix. */ -}}
{{- define "sotto.strimzi.topic" -}}
{{- $root := first . }}
{{- $strimzi := $root.Values.strimzi }}
{{- $topic := printf "%s.%s" $root.Values.kafka.topicPrefix (last .) }}
{{- $inbox := hasPrefix "inbox." (last .) }}
{{- include "sotto.strimzi.head" (list $root "KafkaTopic" (regexReplaceAll "[^a-z0-9]+" (lower $topic) "-" | trimAll "-")) }}
  {{- if not $inbox }}
  # Strimzi would delete the topic with its resource, and unread requests and answers with it.
  annotations:
    helm.sh/resource-policy: keep
  {{- end }}
spec:
  topicName: {{ quote $topic }}
  {{- with $strimzi.topicReplicas }}
  replicas: {{ int . }}
  {{- end }}
  {{- if $inbox }}
  partitions: {{ int $strimzi.inboxPartitions }}
  # Round messages are large, and useless once their run is over.
  config:
    retention.ms: 600000
    segment.bytes: 67108864
  {{- end }}
{{- end }}

{{- /* Takes the chart's context, a user, and ACLs as "OPERATION TYPE NAME". A name follows the prefix; a last * is any rest. */ -}}
{{- define "sotto.strimzi.user" -}}
{{- $root := first . }}
{{- $user := index . 1 }}
{{- if not (regexMatch "^[a-z0-9]([a-z0-9.-]*[a-z0-9])?$" $user) }}
  {{- fail (printf "Strimzi cannot make the user %q. It takes lower-case letters and digits, with dots or hyphens between." $user) }}
{{- end }}
{{- include "sotto.strimzi.head" (list $root "KafkaUser" $user) }}
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      {{- range last . | uniq }}
      {{- $words := splitList " " . }}
      - operations: [{{ first $words }}]
        resource:
          type: {{ index $words 1 }}
          name: {{ printf "%s.%s" $root.Values.kafka.topicPrefix (last $words | trimSuffix "*") | quote }}
          patternType: {{ ternary "prefix" "literal" (hasSuffix "*" .) }}
      {{- end }}
{{- end }}

{{- /* A member's inbox and user. Takes the chart's context, its name, its user, and its further ACLs. */ -}}
{{- define "sotto.strimzi.member" -}}
{{- $inbox := printf "inbox.%s" (index . 1) }}
{{- $acls := list (printf "Read topic %s" $inbox) "Write topic inbox.*" }}
{{- if gt (int (first .).Values.strimzi.inboxPartitions) 1 }}
  {{- $acls = append $acls (printf "Read group %s" $inbox) }}
{{- end }}
{{- include "sotto.strimzi.topic" (list (first .) $inbox) }}
{{- include "sotto.strimzi.user" (list (first .) (index . 2) (concat $acls (last .))) }}
{{- end }}
