# The gateway and the accountant. docs/install.md leads through an installation.

gateway:
  # Its name in the roster.
  name: gateway
  # Required. A Secret with the file of 'sotto keygen'.
  identity:
    secret: ""
    key: identity.yaml
  # Its account at the broker.
  login:
    # Empty: its name.
    user: ""
    # A Secret with the password. Empty: the one that Strimzi makes, if that is in this namespace.
    secret: ""
    key: password
  image:
    # Build it with docker/Dockerfile, and push it to a registry of yours.
    repository: sotto/query-gateway
    # Empty: the chart's appVersion. A digest can follow the tag, as in 0.1.0@sha256:...
    tag: ""
    pullPolicy: IfNotPresent
  # Above 1, the inbox needs a partition for each. Until a run is charged only its own gateway knows of it, so the Service
  # keeps each caller at one pod. Most ingress controllers go round the Service: turn on their own affinity.
  # An upgrade stops a pod before it starts the next, so with 1 there is a gap.
  replicas: 1
  resources:
    requests: {cpu: 250m, memory: 2Gi}
    limits: {memory: 2Gi}
  # Added to the JVM's options. Its heap may take half of the memory limit.
  javaOptions: ""
  # How long it may take to start.
  startupSeconds: 120
  # Any other setting, by name. Values are text, and go into a ConfigMap: pass secrets through pod.env.
  settings: {}
  # Added to the pod as they are.
  pod:
    labels: {}
    annotations: {}
    env: []
    volumes: []
    volumeMounts: []
    supplementalGroups: []
    nodeSelector: {}
    tolerations: []
    affinity: {}
    priorityClassName: ""
    serviceAccountName: ""
  # Analysts sign in with tokens, OIDC, or both.
  tokens:
    # A Secret with the file of 'sotto token issue'. A change to it needs no restart.
    secret: ""
    key: tokens.yaml
  # Also rolesClaim, analystRole, administratorRole and namePrefix: see docs/access.md.
  oidc:
    issuer: ""
    audience: ""
    clientId: ""
  # Who may call it, as NetworkPolicy peers: your ingress controller, or analysts' own pods. Empty: only port-forward.
  # Whoever calls it directly can also read its metrics.
  analystsFrom: []

accountant:
  # Its name in the roster.
  name: accountant
  # Required. A Secret with the file of 'sotto keygen'.
  identity:
    secret: ""
    key: identity.yaml
  # Its account at the broker.
  login:
    # Empty: its name.
    user: ""
    # A Secret with the password. Empty: the one that Strimzi makes, if that is in this namespace.
    secret: ""
    key: password
  image:
    # Build it with docker/Dockerfile, and push it to a registry of yours.
    repository: sotto/budget-accountant
    # Empty: the chart's appVersion. A digest can follow the tag, as in 0.1.0@sha256:...
    tag: ""
    pullPolicy: IfNotPresent
  # Above 1, the ledger must be in PostgreSQL, and the inbox needs a partition for each.
  replicas: 1
  resources:
    requests: {cpu: 250m, memory: 2Gi}
    limits: {memory: 2Gi}
  # Added to the JVM's options. Its heap may take half of the memory limit.
  javaOptions: ""
  # How long it may take to start.
  startupSeconds: 120
  # Any other setting, by name. Values are text, and go into a ConfigMap: pass secrets through pod.env.
  settings: {}
  # Added to the pod as they are.
  pod:
    labels: {}
    annotations: {}
    env: []
    volumes: []
    volumeMounts: []
    supplementalGroups: []
    nodeSelector: {}
    tolerations: []
    affinity: {}
    priorityClassName: ""
    serviceAccountName: ""
  # The most that an analyst may spend. One without an analyst holds for each of the others:
  #   - {dataset: visits, analyst: research, epsilon: 2}
  allowances: []
  # What has been spent. An empty ledger forgets, so the first installation fixes its place: see docs/install.md.
  ledger:
    postgres:
      # jdbc:postgresql://HOST:PORT/DATABASE, of this ledger alone. Empty: SQLite on the volume.
      url: ""
      user: ""
      passwordSecret: ""
      passwordKey: password
    # It survives 'helm uninstall'. With PostgreSQL there is none.
    volume:
      existingClaim: ""
      # One analyst may store 4,000 MB, unless 'settings' has another sotto.state.max-megabytes-per-analyst.
      size: 10Gi
      # Empty: the cluster's default. SQLite needs a block device, not NFS.
      storageClass: ""
      # ReadWriteOncePod is safer, where the storage driver has it.
      accessMode: ReadWriteOnce

# Routes analysts to the gateway, and nobody to its metrics or health.
ingress:
  enabled: false
  host: ""
  className: ""
  # Empty: the controller's default certificate.
  tlsSecret: ""
  # A call can take 30 s, and its body 1 MB. With several gateways, keep an analyst at one, by address or by the
  # Authorization header: the sotto command keeps no cookie.
  annotations: {}

# The file that every operator pins: --set-file roster.text=roster.yaml. Or name a ConfigMap of your own.
roster:
  text: ""
  configMap: ""
  key: roster.yaml

# The dataset files, the same at every member: --set-file datasets.files.visits=visits.yaml.
# Or name a ConfigMap of your own, whose keys end in .yaml.
datasets:
  files: {}
  configMap: ""

kafka:
  # Required. HOST:PORT, with commas between several.
  bootstrapServers: ""
  # The same at every member.
  topicPrefix: sotto
  tls:
    enabled: true
    # A Secret with the broker's certificate authority, as PEM. Empty: the public authorities.
    caSecret: ""
    caKey: ca.crt
  # SCRAM-SHA-512, SCRAM-SHA-256, PLAIN or none.
  saslMechanism: SCRAM-SHA-512
  # Permits tls.enabled=false, as where a service mesh encrypts.
  allowPlaintext: false

networkPolicy:
  enabled: true
  # Who may scrape, as NetworkPolicy peers. Empty: nobody.
  #   - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}
  #     podSelector: {matchLabels: {app.kubernetes.io/name: prometheus}}
  metricsFrom: []
  # Egress rules, besides DNS. Empty: any address, on the ports of the broker, the ledger and the OIDC issuer.
  # Set it if the brokers advertise other ports than that of kafka.bootstrapServers.
  egress: []

# With one replica, a drain stops the federation until the pod is back. maxUnavailable: 0 makes the drain wait for you.
disruptionBudget:
  enabled: true
  maxUnavailable: 1

monitoring:
  # These two need the Prometheus operator. Give them the labels that your Prometheus selects.
  serviceMonitor:
    enabled: false
    interval: 15s
    labels: {}
  # The rules cover every member that a Prometheus scrapes, so enable them in one release.
  prometheusRule:
    enabled: false
    labels: {}
  # A ConfigMap for Grafana's sidecar. One release is enough here too.
  dashboards:
    enabled: false
    labels:
      grafana_dashboard: "1"

# Makes topics, users and ACLs, where Strimzi runs the broker in this cluster.
strimzi:
  enabled: false
  # The name and the namespace of the Kafka resource. Empty namespace: this release's.
  cluster: ""
  namespace: ""
  # Before Strimzi 0.49: kafka.strimzi.io/v1beta2.
  apiVersion: kafka.strimzi.io/v1
  # At least as many as replicas. It can grow, and never shrink. Above 1, a member also gets its consumer group.
  inboxPartitions: 1
  # 0: the broker's default.
  topicReplicas: 0
  # The names of the parties in other clusters. Each gets an inbox and a user, whose password you pass on.
  parties: []
  # Analysts on Kafka, each with the user analyst.NAME. 'topics' is that of 'sotto token issue --topics':
  #   - {name: reports, topics: reports}
  analysts: []

# One JSON object a line.
jsonLogs: true
# The user and the group of the pods and their volumes. 0 leaves the choice to the platform, as OpenShift needs.
runAsUser: 10001
# Names of Secrets.
imagePullSecrets: []
