{{- if .Values.strimzi.enabled }}
{{- $gatewayAcls := list "Read topic queries" "Write topic results" "Write topic queries.dead" "Read group gateway" }}
{{- $topics := list "queries" "results" "queries.dead" }}
{{- range .Values.strimzi.analysts }}
  {{- $own := ternary "" (printf "analyst.%s." .topics) (empty .topics) }}
  {{- $queries := printf "%squeries" $own }}
  {{- $results := printf "%sresults" $own }}
  {{- $topics = concat $topics (list $queries $results) }}
  {{- $gatewayAcls = concat $gatewayAcls (list (printf "Read topic %s" $queries) (printf "Write topic %s" $results)) }}
  {{- $acls := list (printf "Write topic %s" $queries) (printf "Read topic %s" $results) (printf "Read group analyst.%s" .name) }}
  {{- include "sotto.strimzi.user" (list $ (printf "analyst.%s" .name) $acls) }}
{{- end }}
{{- range uniq $topics }}
  {{- include "sotto.strimzi.topic" (list $ .) }}
{{- end }}
{{- with .Values.gateway }}
  {{- include "sotto.strimzi.member" (list $ .name (include "sotto.user" (dict "values" .)) $gatewayAcls) }}
{{- end }}
{{- with .Values.accountant }}
  {{- include "sotto.strimzi.member" (list $ .name (include "sotto.user" (dict "values" .)) list) }}
{{- end }}
{{- range .Values.strimzi.parties }}
  {{- include "sotto.strimzi.member" (list $ . . list) }}
{{- end }}
{{- end }}
