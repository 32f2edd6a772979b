{{- range list "gateway" "accountant" "ingress" }}
  {{- if hasKey $.Values . }}
    {{- fail (printf "%s is a value of the coordinator's chart. A party serves no analyst." .) }}
  {{- end }}
{{- end }}
{{- if or .Values.strimzi.parties .Values.strimzi.analysts }}
  {{- fail "strimzi.parties and strimzi.analysts are values of the coordinator's chart." }}
{{- end }}
{{- if not .Values.sources }}
  {{- fail "Set sources.DATASET for each dataset: a file, a PostgreSQL table, or none." }}
{{- end }}

{{- /* Dataset names go into the settings file, since a variable's name would lose their case and hyphens. */}}
{{- $settings := dict }}
{{- $secrets := list }}
{{- $ports := list }}
{{- range $dataset, $source := .Values.sources }}
  {{- $value := "none" }}
  {{- if kindIs "string" $source }}
  {{- else if $source.file }}
    {{- if not (or (isAbs $source.file) $.Values.data.claim) }}
      {{- fail (printf "sources.%s.file needs data.claim, the volume that holds it." $dataset) }}
    {{- end }}
    {{- $value = include "sotto.setting" (ternary $source.file (printf "/data/%s" $source.file) (isAbs $source.file)) }}
  {{- else }}
    {{- $postgres := $source.postgres }}
    {{- include "sotto.checkUrl" (list $postgres.url (printf "sources.%s.postgres" $dataset)) }}
    {{- $value = include "sotto.setting" $postgres.url }}
    {{- $ports = concat $ports (include "sotto.ports" (list $postgres.url 5432) | splitList " ") }}
    {{- if $postgres.passwordSecret }}
      {{- $variable := printf "SOURCE_%d_PASSWORD" (len $secrets) }}
      {{- $value = printf "%s&password=${%s}" $value $variable }}
      {{- $secrets = append $secrets (dict
            "file" (printf "source-%d-password" (len $secrets)) "variable" (printf "%s_FILE" $variable)
            "secret" $postgres.passwordSecret "key" ($postgres.passwordKey | default "password")) }}
    {{- end }}
  {{- end }}
  {{- $_ := set $settings (printf "sotto.party.sources.%q" $dataset) $value }}
{{- end }}

{{- range $dataset, $rules := .Values.rules }}
  {{- range $rule, $value := $rules }}
    {{- if kindIs "slice" $value }}
      {{- $items := list }}
      {{- range $value }}
        {{- $items = append $items (replace "\\" "\\\\" . | replace "," "\\,") }}
      {{- end }}
      {{- $value = join "," $items }}
    {{- end }}
    {{- $_ := set $settings (printf "sotto.party.rules.%q.%s" $dataset (kebabcase $rule)) (include "sotto.setting" $value) }}
  {{- end }}
{{- end }}

{{- $party := dict "root" . "component" "party" "values" .Values "path" "" "settings" $settings "secrets" $secrets "ports" $ports }}
{{- with .Values.data.claim }}
  {{- $_ := set $party "volumes" (list (dict "name" "data" "persistentVolumeClaim" (dict "claimName" . "readOnly" true))) }}
  {{- $_ := set $party "mounts" (list (dict "name" "data" "mountPath" "/data" "readOnly" true)) }}
{{- end }}
{{- include "sotto.member" $party }}
{{- if .Values.strimzi.enabled }}
{{- include "sotto.strimzi.member" (list . .Values.name (include "sotto.user" $party) list) }}
{{- end }}
