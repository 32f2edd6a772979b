{{- define "sotto.user" -}}
{{ .values.login.user | default .values.name }}
{{- end }}

{{- /* Strimzi puts a user's password in a Secret of the same name, in the KafkaUser's namespace. */ -}}
{{- define "sotto.loginSecret" -}}
{{- $strimzi := .root.Values.strimzi }}
{{- if .values.login.secret }}
  {{- .values.login.secret }}
{{- else if and $strimzi.enabled (has $strimzi.namespace (list "" .root.Release.Namespace)) }}
  {{- include "sotto.user" . }}
{{- end }}
{{- end }}

{{- /* A value as Quarkus will read it back: first as a line of a properties file, and then as an expression. */ -}}
{{- define "sotto.setting" -}}
{{- $text := ternary . (toJson .) (kindIs "string" .) | replace "$" "\\$" | replace "\\" "\\\\" }}
{{- $text = $text | replace "\n" "\\n" | replace "\r" "\\r" | replace "\t" "\\t" | replace "\f" "\\f" }}
{{- if hasPrefix " " $text }}\{{ end }}{{ $text }}
{{- end }}

{{- /* A member's application.properties. Passwords stay in their Secrets: the image's entry script sets their variables. */ -}}
{{- define "sotto.properties" -}}
{{- $kafka := .root.Values.kafka }}
{{- $sasl := ne $kafka.saslMechanism "none" }}
sotto.name={{ .values.name }}
sotto.identity=/etc/sotto/secrets/identity.yaml
sotto.roster=/etc/sotto/roster/roster.yaml
sotto.datasets=/etc/sotto/datasets
sotto.topic-prefix={{ $kafka.topicPrefix }}
sotto.replicated={{ gt (int .values.replicas) 1 }}
sotto.broker.allow-plaintext={{ $kafka.allowPlaintext }}
quarkus.log.console.json.enabled={{ .root.Values.jsonLogs }}
kafka.bootstrap.servers={{ $kafka.bootstrapServers }}
kafka.security.protocol={{ if $sasl }}SASL_{{ end }}{{ ternary "SSL" "PLAINTEXT" $kafka.tls.enabled }}
{{- if $kafka.tls.caSecret }}
kafka.ssl.truststore.type=PEM
kafka.ssl.truststore.location=/etc/sotto/secrets/broker-ca.pem
{{- end }}
{{- if $sasl }}
{{- $module := ternary "plain.PlainLoginModule" "scram.ScramLoginModule" (eq $kafka.saslMechanism "PLAIN") }}
{{- $user := include "sotto.user" . | replace "\\" "\\\\" | replace "\"" "\\\"" }}
kafka.sasl.mechanism={{ $kafka.saslMechanism }}
kafka.sasl.jaas.config=org.apache.kafka.common.security.{{ $module }} required username="{{ include "sotto.setting" $user }}" password="${BROKER_PASSWORD}";
{{- end }}
{{- with .values.ledger }}
sotto.state.directory=/var/lib/sotto
{{- if .postgres.url }}
sotto.state.postgres.user={{ include "sotto.setting" .postgres.user }}
{{- if .postgres.passwordSecret }}
sotto.state.postgres.password=${LEDGER_PASSWORD}
{{- end }}
{{- end }}
{{- end }}
{{- range $name, $value := .settings }}
{{ $name }}={{ $value }}
{{- end }}
{{- range $name, $value := .values.settings }}
{{ $name }}={{ include "sotto.setting" $value }}
{{- end }}
{{ end }}

{{- /* Every secret file of a member, as JSON. */ -}}
{{- define "sotto.secrets" -}}
{{- $kafka := .root.Values.kafka }}
{{- $all := append (.secrets | default list) (dict "file" "identity.yaml" "secret" .values.identity.secret "key" .values.identity.key) }}
{{- if $kafka.tls.caSecret }}
  {{- $all = append $all (dict "file" "broker-ca.pem" "secret" $kafka.tls.caSecret "key" $kafka.tls.caKey) }}
{{- end }}
{{- if ne $kafka.saslMechanism "none" }}
  {{- $all = append $all (dict "file" "broker-password" "variable" "BROKER_PASSWORD_FILE" "secret" (include "sotto.loginSecret" .) "key" .values.login.key) }}
{{- end }}
{{- with (.values.ledger).postgres }}
  {{- if and .url .passwordSecret }}
    {{- $all = append $all (dict "file" "ledger-password" "variable" "LEDGER_PASSWORD_FILE" "secret" .passwordSecret "key" .passwordKey) }}
  {{- end }}
{{- end }}
{{- toJson $all }}
{{- end }}
