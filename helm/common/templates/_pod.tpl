{{- define "sotto.pod" -}}
{{- $shared := .root.Values }}
{{- $pod := .values.pod }}
{{- $readAtStart := list (include "sotto.properties" .) $shared.roster $shared.datasets | toJson }}
{{- $secrets := include "sotto.secrets" . | fromJsonArray -}}
metadata:
  labels:
    {{- merge (include "sotto.selector" . | fromYaml) $pod.labels | toYaml | nindent 4 }}
  annotations:
    {{- merge (dict "checksum/config" (sha256sum $readAtStart)) $pod.annotations | toYaml | nindent 4 }}
spec:
  automountServiceAccountToken: false
  # A Service named kafka would otherwise add KAFKA_* variables, which are settings.
  enableServiceLinks: false
  securityContext:
    runAsNonRoot: true
    seccompProfile:
      type: RuntimeDefault
    fsGroupChangePolicy: OnRootMismatch
    {{- with $shared.runAsUser }}
    runAsUser: {{ int . }}
    runAsGroup: {{ int . }}
    fsGroup: {{ int . }}
    {{- end }}
    {{- with $pod.supplementalGroups }}
    supplementalGroups: {{ toJson . }}
    {{- end }}
  {{- with $shared.imagePullSecrets }}
  imagePullSecrets:
    {{- range . }}
    - name: {{ quote . }}
    {{- end }}
  {{- end }}
  {{- range $field := list "nodeSelector" "tolerations" "affinity" "priorityClassName" "serviceAccountName" }}
  {{- with get $pod $field }}
  {{ $field }}: {{ toJson . }}
  {{- end }}
  {{- end }}
  {{- if gt (int .values.replicas) 1 }}
  topologySpreadConstraints:
    - topologyKey: kubernetes.io/hostname
      maxSkew: 1
      whenUnsatisfiable: ScheduleAnyway
      labelSelector:
        matchLabels:
          {{- include "sotto.selector" . | nindent 10 }}
  {{- end }}
  containers:
    - name: {{ .component }}
      image: {{ printf "%s:%s" .values.image.repository (.values.image.tag | default .root.Chart.AppVersion) | quote }}
      imagePullPolicy: {{ .values.image.pullPolicy }}
      securityContext:
        allowPrivilegeEscalation: false
        readOnlyRootFilesystem: true
        capabilities:
          drop: [ALL]
      env:
        {{- if .values.ledger }}
        {{- include "sotto.ledger.env" . | nindent 8 }}
        {{- end }}
        {{- range $secrets }}
        {{- if .variable }}
        - name: {{ .variable }}
          value: /etc/sotto/secrets/{{ .file }}
        {{- end }}
        {{- end }}
        {{- with .values.javaOptions }}
        - name: JAVA_OPTIONS
          value: {{ replace "$" "$$" . | quote }}
        {{- end }}
        {{- range $pod.env }}
        - {{ toJson . }}
        {{- end }}
      ports:
        - name: http
          containerPort: 8080
      startupProbe:
        httpGet: {path: /q/health/live, port: http}
        periodSeconds: 5
        timeoutSeconds: 5
        failureThreshold: {{ div (add (int .values.startupSeconds) 4) 5 }}
      # Patient, since a restart ends every run in flight.
      livenessProbe:
        httpGet: {path: /q/health/live, port: http}
        periodSeconds: 20
        timeoutSeconds: 10
        failureThreshold: 6
      readinessProbe:
        httpGet: {path: /q/health/ready, port: http}
        periodSeconds: 10
        timeoutSeconds: 5
        failureThreshold: 3
      resources: {{ toJson .values.resources }}
      volumeMounts:
        - {name: config, mountPath: /etc/sotto/config, readOnly: true}
        - {name: roster, mountPath: /etc/sotto/roster, readOnly: true}
        - {name: datasets, mountPath: /etc/sotto/datasets, readOnly: true}
        - {name: secrets, mountPath: /etc/sotto/secrets, readOnly: true}
        - {name: tmp, mountPath: /tmp}
        {{- if .values.ledger }}
        - {name: state, mountPath: /var/lib/sotto}
        {{- end }}
        {{- range concat (.mounts | default list) $pod.volumeMounts }}
        - {{ toJson . }}
        {{- end }}
  volumes:
    - name: config
      configMap:
        name: {{ include "sotto.name" . }}
    - name: roster
      configMap:
        name: {{ $shared.roster.configMap | default (printf "%s-roster" (include "sotto.release" .root)) | quote }}
        items:
          - key: {{ quote $shared.roster.key }}
            path: roster.yaml
    - name: datasets
      configMap:
        name: {{ $shared.datasets.configMap | default (printf "%s-datasets" (include "sotto.release" .root)) | quote }}
    - name: secrets
      projected:
        # 0440: the files belong to root and the pod's group.
        defaultMode: 288
        sources:
          {{- range $secrets }}
          - secret:
              name: {{ quote .secret }}
              items:
                - key: {{ quote .key }}
                  path: {{ .file }}
          {{- end }}
    # Native libraries are unpacked here, and training keeps there the rows that do not fit in memory.
    - name: tmp
      emptyDir: {}
    {{- with .state }}
    - {{ merge (dict "name" "state") . | toJson }}
    {{- end }}
    {{- range concat (.volumes | default list) $pod.volumes }}
    - {{ toJson . }}
    {{- end }}
{{- end }}
