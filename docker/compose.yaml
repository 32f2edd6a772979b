# A whole federation on one machine, with generated keys and rows, to try Sotto and its dashboards. Whoever runs it holds
# every key, and the broker asks nobody who they are. docs/install.md has the commands.

x-restricted: &restricted
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # SQLite and DuckDB run the libraries that they unpack here.
  tmpfs: ["/tmp:exec,mode=1777"]

x-service: &service
  <<: *restricted
  restart: unless-stopped
  depends_on: &prepared
    setup: {condition: service_completed_successfully}
    kafka: {condition: service_started}
  healthcheck:
    test:
      - CMD
      - bash
      - -c
      - >-
        exec 3<>/dev/tcp/127.0.0.1/$$QUARKUS_HTTP_PORT && printf 'GET /q/health/ready HTTP/1.0\r\n\r\n' >&3 &&
        head -n 1 <&3 | grep -q ' 200'
    interval: 5s
    timeout: 5s
    start_period: 3m

x-settings: &settings
  SOTTO_IDENTITY: /var/lib/sotto/identity.yaml
  SOTTO_ROSTER: /etc/sotto/shared/roster.yaml
  SOTTO_DATASETS: /etc/sotto/shared/datasets
  SOTTO_BROKER_ALLOW_PLAINTEXT: "true"
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  JAVA_OPTIONS: -Xmx1g -XX:+UseSerialGC -XX:TieredStopAtLevel=1

x-party: &party
  <<: *service
  build: {context: .., dockerfile: docker/Dockerfile, target: party}

x-party-settings: &party-settings
  <<: *settings
  SOTTO_STATE_DIRECTORY: /var/lib/sotto
  SOTTO_PARTY_SOURCES_STAYS: /var/lib/sotto/stays.csv
  JAVA_OPTIONS: -Xmx1g -XX:+UseSerialGC

x-command: &command
  <<: *restricted
  build: {context: .., dockerfile: docker/Dockerfile, target: command}

services:
  # Root, so that it can hand the new volumes to the services' user.
  setup:
    <<: *command
    user: "0:0"
    cap_add: [CHOWN, DAC_OVERRIDE]
    network_mode: none
    entrypoint: [sh, /etc/sotto/setup.sh, /volumes]
    volumes:
      - ./compose/setup.sh:/etc/sotto/setup.sh:ro
      - shared:/volumes/shared
      - north:/volumes/north
      - south:/volumes/south
      - west:/volumes/west
      - accountant:/volumes/accountant
      - gateway:/volumes/gateway
      - analyst:/volumes/analyst
      - ledger-password:/volumes/ledger-password

  # Apache Kafka, as the local federation runs it. It makes these topics as it starts.
  kafka:
    <<: *command
    restart: unless-stopped
    entrypoint: [java, -Xmx512m, -XX:+UseSerialGC, -XX:TieredStopAtLevel=1, -jar, /opt/sotto/lib/broker/broker.jar]
    command:
      - serve
      - /etc/sotto/kafka.properties
      - sotto.queries
      - sotto.results
      - sotto.queries.dead
      - sotto.inbox.gateway
      - sotto.inbox.accountant
      - sotto.inbox.north
      - sotto.inbox.south
      - sotto.inbox.west
    volumes:
      - ./compose/kafka.properties:/etc/sotto/kafka.properties:ro
      - kafka:/var/lib/sotto

  postgres:
    image: postgres:17
    restart: unless-stopped
    depends_on:
      setup: {condition: service_completed_successfully}
    environment:
      POSTGRES_USER: sotto
      POSTGRES_DB: ledger
      POSTGRES_PASSWORD_FILE: /etc/sotto/ledger/password
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=sotto, --dbname=ledger]
      interval: 5s
      start_period: 1m
    volumes:
      - ledger-password:/etc/sotto/ledger:ro
      - postgres:/var/lib/postgresql/data

  north:
    <<: *party
    environment: {<<: *party-settings, SOTTO_NAME: north}
    volumes: ["north:/var/lib/sotto", "shared:/etc/sotto/shared:ro"]

  south:
    <<: *party
    environment: {<<: *party-settings, SOTTO_NAME: south}
    volumes: ["south:/var/lib/sotto", "shared:/etc/sotto/shared:ro"]

  west:
    <<: *party
    environment: {<<: *party-settings, SOTTO_NAME: west}
    volumes: ["west:/var/lib/sotto", "shared:/etc/sotto/shared:ro"]

  accountant:
    <<: *service
    build: {context: .., dockerfile: docker/Dockerfile, target: budget-accountant}
    depends_on:
      <<: *prepared
      postgres: {condition: service_healthy}
    environment:
      <<: *settings
      SOTTO_NAME: accountant
      SOTTO_STATE_DIRECTORY: /var/lib/sotto
      SOTTO_STATE_POSTGRES_URL: jdbc:postgresql://postgres:5432/ledger
      SOTTO_STATE_POSTGRES_USER: sotto
      SOTTO_STATE_POSTGRES_PASSWORD: $${LEDGER_PASSWORD}
      LEDGER_PASSWORD_FILE: /etc/sotto/ledger/password
    volumes: ["accountant:/var/lib/sotto", "shared:/etc/sotto/shared:ro", "ledger-password:/etc/sotto/ledger:ro"]

  gateway:
    <<: *service
    build: {context: .., dockerfile: docker/Dockerfile, target: query-gateway}
    environment:
      <<: *settings
      SOTTO_NAME: gateway
      SOTTO_GATEWAY_TOKENS: /var/lib/sotto/tokens.yaml
    volumes: ["gateway:/var/lib/sotto", "shared:/etc/sotto/shared:ro"]
    ports: ["127.0.0.1:8080:8080"]

  # docker compose run --rm analyst query "SELECT COUNT(*) FROM stays" --epsilon 1
  analyst:
    <<: *command
    profiles: [analyst]
    depends_on:
      north: {condition: service_healthy}
      south: {condition: service_healthy}
      west: {condition: service_healthy}
      accountant: {condition: service_healthy}
      gateway: {condition: service_healthy}
    entrypoint: [sh, -c, 'SOTTO_TOKEN=$$(cat token) exec sotto "$$@" --url http://gateway:8080', sotto]
    command: [budget, stays]
    volumes: ["analyst:/var/lib/sotto:ro"]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes:
      - ./compose/prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - ../monitoring/alerts.yaml:/etc/prometheus/alerts.yaml:ro
      - prometheus:/prometheus
    ports: ["127.0.0.1:9090:9090"]

  # Anyone on this machine may look, and there is no administrator.
  grafana:
    image: grafana/grafana:12.1.1
    restart: unless-stopped
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/federation.json
    volumes:
      - ./compose/grafana-datasource.yaml:/etc/grafana/provisioning/datasources/sotto.yaml:ro
      - ./compose/grafana-dashboards.yaml:/etc/grafana/provisioning/dashboards/sotto.yaml:ro
      - ../monitoring/dashboards:/etc/grafana/dashboards:ro
    ports: ["127.0.0.1:3000:3000"]

volumes:
  shared: {}
  north: {}
  south: {}
  west: {}
  accountant: {}
  gateway: {}
  analyst: {}
  ledger-password: {}
  kafka: {}
  postgres: {}
  prometheus: {}
