# One party. docs/install.md leads through an installation.

# Required. Its name in the roster.
name: ""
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
  repository: sotto/party
  # Empty: the chart's appVersion. A digest can follow the tag, as in 0.1.0@sha256:...
  tag: ""
  pullPolicy: IfNotPresent
# Above 1, the ledger must be in PostgreSQL, the inbox needs a partition for each, and every source's whole format must be
# stated, in FILE.format.yaml. A replica works none of it out: it does not start, and its log lists what is missing.
replicas: 1
# The tables are held in memory, outside the heap: up to 1.1 GiB of them with these values.
# No CPU limit: every round waits for the slowest party, and a throttled step overruns its slot.
resources:
  requests: {cpu: "1", memory: 4Gi}
  limits: {memory: 4Gi}
# Added to the JVM's options. Its heap may take half of the memory limit.
javaOptions: ""
# How long it may take to read its tables.
startupSeconds: 600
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

data:
  # A PersistentVolumeClaim with your files. It is mounted read-only at /data.
  claim: ""

# Required. Where your rows are, for every dataset:
#   visits:
#     file: exports/visits.csv      # within data.claim; an absolute path is within pod.volumeMounts
#   stays:
#     postgres:
#       url: jdbc:postgresql://db:5432/ward?user=sotto&table=stays
#       passwordSecret: ward-db
#       passwordKey: password
#   claims: none                    # you hold no rows of it
sources: {}

# What you take part in, whatever the coordinator says:
#   visits: {epsilon: 2, delta: 1.0e-6, columns: [age, sex], kinds: [query], maxRows: 50000, localStep: 2s}
rules: {}

# What has been spent. An empty ledger forgets, so the first installation fixes its place: see docs/install.md.
ledger:
  postgres:
    # jdbc:postgresql://HOST:PORT/DATABASE, of this ledger alone. Empty: SQLite on the volume.
    url: ""
    user: ""
    passwordSecret: ""
    passwordKey: password
  # It survives 'helm uninstall'. It also holds the pinned formats of your files, and the scratch files of a load.
  # With PostgreSQL, each replica has one for those.
  volume:
    existingClaim: ""
    # One analyst may store 4,000 MB, unless 'settings' has another sotto.state.max-megabytes-per-analyst.
    size: 10Gi
    # Empty: the cluster's default. SQLite needs a block device, not NFS.
    storageClass: ""
    # ReadWriteOncePod is safer, where the storage driver has it.
    accessMode: ReadWriteOnce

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
  # Who may scrape, as NetworkPolicy peers. Empty: nobody. A party's metrics are for its holder alone:
  #   - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}
  #     podSelector: {matchLabels: {app.kubernetes.io/name: prometheus}}
  metricsFrom: []
  # Egress rules, besides DNS. Empty: any address, on the ports of the broker and your databases.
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

# One JSON object a line.
jsonLogs: true
# The user and the group of the pods and their volumes. 0 leaves the choice to the platform, as OpenShift needs.
runAsUser: 10001
# Names of Secrets.
imagePullSecrets: []
