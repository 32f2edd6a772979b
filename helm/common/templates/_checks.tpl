{{- /* What the schema cannot say of a member, or not clearly. */ -}}
{{- define "sotto.check" -}}
{{- $shared := .root.Values }}
{{- $kafka := $shared.kafka }}
{{- if not .values.name }}
  {{- fail (printf "Set %sname to this service's name in the roster." .path) }}
{{- end }}
{{- if not .values.identity.secret }}
  {{- fail (printf "Set %sidentity.secret to a Secret that holds the file of 'sotto keygen'." .path) }}
{{- end }}
{{- if eq (empty $shared.roster.text) (empty $shared.roster.configMap) }}
  {{- fail "Give the roster once: --set-file roster.text=roster.yaml, or roster.configMap." }}
{{- end }}
{{- if eq (empty $shared.datasets.files) (empty $shared.datasets.configMap) }}
  {{- fail "Give the dataset files once: --set-file datasets.files.NAME=NAME.yaml, or datasets.configMap." }}
{{- end }}
{{- if not $kafka.bootstrapServers }}
  {{- fail "Set kafka.bootstrapServers to the federation's broker, as HOST:PORT." }}
{{- end }}
{{- if not (or $kafka.tls.enabled $kafka.allowPlaintext) }}
  {{- fail "Without kafka.tls.enabled, passwords and tokens would travel in the clear. If the network is protected in another way, set kafka.allowPlaintext." }}
{{- end }}
{{- if and (ne $kafka.saslMechanism "none") (not (include "sotto.loginSecret" .)) }}
  {{- fail (printf "Set %slogin.secret to a Secret that holds the password for the broker, or kafka.saslMechanism to none." .path) }}
{{- end }}
{{- if and $shared.networkPolicy.enabled $shared.monitoring.serviceMonitor.enabled (not $shared.networkPolicy.metricsFrom) }}
  {{- fail "The NetworkPolicy would keep Prometheus out. Name its pods in networkPolicy.metricsFrom." }}
{{- end }}
{{- if and $shared.strimzi.enabled (gt (int .values.replicas) (int $shared.strimzi.inboxPartitions)) }}
  {{- fail (printf "Each replica needs a partition of the inbox. Raise strimzi.inboxPartitions to %sreplicas or more." .path) }}
{{- end }}
{{- range $name, $value := .values.settings }}
  {{- if regexMatch "^sotto\\.(state\\.(directory$|postgres\\.)|replicated$|party\\.(rules|sources)\\.|accountant\\.allowances)" $name }}
    {{- fail (printf "%ssettings.%s would silently overrule the chart's own value. Set that: ledger, replicas, rules, sources or allowances." $.path $name) }}
  {{- end }}
  {{- if or (regexMatch "(?i)(password|secret|jaas\\.config|keystore\\.key)$" $name) (regexMatch "(?i)password=" (toString $value)) }}
    {{- fail (printf "%ssettings.%s is a secret, and would go into a ConfigMap. Pass it from a Secret through %spod.env." $.path $name $.path) }}
  {{- end }}
{{- end }}
{{- with .values.ledger }}
  {{- if and (gt (int $.values.replicas) 1) (not .postgres.url) }}
    {{- fail (printf "Replicas must share one ledger, or each would spend the whole budget. Set %sledger.postgres.url, or %sreplicas to 1." $.path $.path) }}
  {{- end }}
  {{- if and (gt (int $.values.replicas) 1) .volume.existingClaim }}
    {{- fail (printf "Replicas cannot share %sledger.volume.existingClaim. Leave it empty." $.path) }}
  {{- end }}
  {{- include "sotto.checkUrl" (list .postgres.url (printf "%sledger.postgres" $.path)) }}
{{- end }}
{{- end }}

{{- /* Takes a JDBC URL and the path of the values that hold it. */ -}}
{{- define "sotto.checkUrl" -}}
{{- if regexMatch "(?i)password=|//[^/?]*@" (first .) }}
  {{- fail (printf "%s.url is not kept in a Secret, so it must hold no password. Use %s.passwordSecret." (last .) (last .)) }}
{{- end }}
{{- end }}
