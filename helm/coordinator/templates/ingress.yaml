{{- with .Values.ingress }}
{{- if .enabled }}
{{- if not .host }}
  {{- fail "Set ingress.host to the name at which analysts reach the gateway." }}
{{- end }}
{{- if and $.Values.networkPolicy.enabled (not $.Values.gateway.analystsFrom) }}
  {{- fail "The NetworkPolicy would keep the ingress controller out. Name its pods in gateway.analystsFrom." }}
{{- end }}
{{- $gateway := dict "root" $ "component" "gateway" }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "sotto.metadata" $gateway | nindent 2 }}
  annotations: {{ toJson .annotations }}
spec:
  {{- with .className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  # Always, since every request carries a token.
  tls:
    - hosts: [{{ quote .host }}]
      {{- with .tlsSecret }}
      secretName: {{ quote . }}
      {{- end }}
  rules:
    - host: {{ quote .host }}
      http:
        # Each by name: metrics and health, under /q/, take no token. Some controllers allow no dot in an Exact path.
        paths:
          {{- range $path, $type := dict "/" "Exact" "/console" "Prefix" "/v1" "Prefix" "/.well-known/sotto" "ImplementationSpecific" }}
          - path: {{ $path }}
            pathType: {{ $type }}
            backend:
              service:
                name: {{ include "sotto.name" $gateway }}
                port:
                  name: http
          {{- end }}
{{- end }}
{{- end }}
