{{- /* The two charts share one schema. */}}
{{- range list "name" "image" "identity" "login" "replicas" "resources" "javaOptions" "startupSeconds" "settings" "pod" "ledger" }}
  {{- if hasKey $.Values . }}
    {{- fail (printf "In the coordinator's chart, %s goes under gateway or accountant." .) }}
  {{- end }}
{{- end }}
{{- range list "data" "sources" "rules" }}
  {{- if hasKey $.Values . }}
    {{- fail (printf "%s is a value of a party's chart. The coordinator holds no rows." .) }}
  {{- end }}
{{- end }}

{{- $values := .Values.gateway }}
{{- if not (or $values.tokens.secret $values.oidc.issuer) }}
  {{- fail "Analysts need a way to sign in. Set gateway.tokens.secret, gateway.oidc.issuer, or both." }}
{{- end }}
{{- $settings := dict }}
{{- $gateway := dict "root" . "component" "gateway" "values" $values "path" "gateway." "settings" $settings "callers" $values.analystsFrom }}
{{- if $values.tokens.secret }}
  {{- $_ := set $settings "sotto.gateway.tokens" "/etc/sotto/secrets/tokens.yaml" }}
  {{- $_ := set $gateway "secrets" (list (dict "file" "tokens.yaml" "secret" $values.tokens.secret "key" $values.tokens.key)) }}
{{- end }}
{{- if $values.oidc.issuer }}
  {{- if not $values.oidc.audience }}
    {{- fail "Set gateway.oidc.audience, or tokens meant for any other application would be taken." }}
  {{- end }}
  {{- range $name, $value := $values.oidc }}
    {{- if $value }}
      {{- $_ := set $settings (printf "sotto.gateway.oidc.%s" (kebabcase $name)) (include "sotto.setting" $value) }}
    {{- end }}
  {{- end }}
  {{- $_ := set $gateway "ports" (include "sotto.ports" (list $values.oidc.issuer 443) | splitList " ") }}
{{- end }}
{{- include "sotto.member" $gateway }}
