{{- $settings := dict }}
{{- range $index, $allowance := .Values.accountant.allowances }}
  {{- range $field, $value := $allowance }}
    {{- $_ := set $settings (printf "sotto.accountant.allowances[%d].%s" $index $field) (include "sotto.setting" $value) }}
  {{- end }}
{{- end }}
{{- include "sotto.member" (dict "root" . "component" "accountant" "values" .Values.accountant "path" "accountant." "settings" $settings) }}
