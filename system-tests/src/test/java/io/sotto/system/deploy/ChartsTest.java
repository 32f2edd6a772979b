package io.sotto.system.deploy;

import static io.sotto.system.deploy.Chart.COORDINATOR;
import static io.sotto.system.deploy.Chart.PARTY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import io.sotto.kafka.TopicSettings;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the charts render. Every rendering is also parsed by {@link StrictTypes}. */
class ChartsTest {
    private static final String POSTGRES = "ledger: {postgres: {url: 'jdbc:postgresql://db:6432/ledger', user: sotto}}";
    private static final String WATCHED = """
            monitoring: {serviceMonitor: {enabled: true}, prometheusRule: {enabled: true}, dashboards: {enabled: true}}
            networkPolicy: {metricsFrom: [{podSelector: {matchLabels: {app: prometheus}}}]}
            strimzi: {enabled: true, cluster: main, topicReplicas: 3}
            imagePullSecrets: [registry]
            """;
    private static final String EXPOSED = """
            ingress: {enabled: true, host: sotto.example.org, className: traefik, tlsSecret: certificate}
            gateway:
              analystsFrom: [{podSelector: {matchLabels: {app: traefik}}}]
              oidc: {issuer: "https://id.example.org/realms/a", audience: sotto, rolesClaim: realm_access.roles}
            """;

    @TempDir
    Path scratch;

    @Test
    void lintFindsNothing() {
        for (Chart chart : List.of(PARTY, COORDINATOR)) {
            LintResult lint = new Helm(chart.path()).lint().strict().call();
            assertThat(lint.isFailed()).as("%s", lint.getMessages()).isFalse();
        }
    }

    @Test
    void theStrictParseRefusesWhatAClusterWould() {
        for (String manifest : List.of(
                "{apiVersion: apps/v1, kind: StatefulSet, spec: {template: {spec: {containers: [{imag: x}]}}}}",
                "{apiVersion: apps/v1, kind: Deployment, spec: {replicas: '2'}}",
                "{apiVersion: v1, kind: ConfigMap, data: {key: 1}}",
                "{apiVersion: v1, kind: ConfigMap, data: {key: a, key: b}}",
                "{apiVersion: policy/v1beta1, kind: PodDisruptionBudget}",
                "{apiVersion: monitoring.coreos.com/v1, kind: ServiceMonitor, spec: {endpoints: [{pth: /}]}}",
                "{apiVersion: kafka.strimzi.io/v1, kind: KafkaUser, spec: {authorization: {type: simple, acl: []}}}")) {
            assertThatThrownBy(() -> StrictTypes.parse(manifest), manifest)
                    .hasMessageMatching("(?s).*(Unrecognized field|Cannot coerce|Duplicate field|No type is).*");
        }
    }

    @Test
    void everyPodIsRestrictedAndSelectedByItsOwnResources() {
        for (Release release : List.of(PARTY.render(), COORDINATOR.with(EXPOSED).render())) {
            assertThat(release.workloads()).isNotEmpty();
            for (JsonNode workload : release.workloads()) {
                JsonNode pod = workload.at("/spec/template/spec");
                assertThat(pod.path("securityContext")).isEqualTo(yaml("""
                        {runAsNonRoot: true, runAsUser: 10001, runAsGroup: 10001, fsGroup: 10001,
                         fsGroupChangePolicy: OnRootMismatch, seccompProfile: {type: RuntimeDefault}}"""));
                assertThat(pod.at("/containers/0/securityContext")).isEqualTo(yaml("""
                        {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}"""));
                assertThat(pod.path("automountServiceAccountToken").asBoolean(true))
                        .isFalse();
                assertThat(pod.at("/containers/0/resources/limits/memory").asText())
                        .isNotEmpty();
                String name = Release.nameOf(workload);
                assertThat(List.of(
                                workload.at("/spec/selector/matchLabels"),
                                release.named("Service", name).at("/spec/selector"),
                                release.named("PodDisruptionBudget", name).at("/spec/selector/matchLabels"),
                                release.named("NetworkPolicy", name).at("/spec/podSelector/matchLabels")))
                        .containsOnly(workload.at("/spec/template/metadata/labels"));
            }
        }
    }

    @Test
    void anOperatorCanFitThePodToTheirCluster() {
        Release release = PARTY.with("""
                runAsUser: 0
                kafka: {saslMechanism: none, tls: {enabled: false}, allowPlaintext: true}
                sources: {stays: {file: /exports/stays.csv}}
                networkPolicy: {egress: [{to: [{ipBlock: {cidr: 192.0.2.0/24}}], ports: [{port: 9094}]}]}
                pod:
                  labels: {app.kubernetes.io/component: mine, team: "7"}
                  annotations: {note: "true"}
                  env: [{name: TZ, value: UTC}]
                  volumes: [{name: exports, nfs: {server: files.example.org, path: /exports}}]
                  volumeMounts: [{name: exports, mountPath: /exports}]
                  supplementalGroups: [1000000]
                  nodeSelector: {disk: ssd}
                  tolerations: [{key: private, operator: Exists}]
                  serviceAccountName: holder
                """).render();
        JsonNode pod = release.one("StatefulSet").at("/spec/template");
        assertThat(pod.at("/metadata/labels").valueStream().map(JsonNode::asText))
                .contains("party", "7")
                .doesNotContain("mine");
        assertThat(pod.at("/spec/securityContext").has("runAsUser")).isFalse();
        assertThat(pod.at("/spec/securityContext/supplementalGroups")).isEqualTo(yaml("[1000000]"));
        assertThat(pod.at("/spec/containers/0/env")).contains(yaml("{name: TZ, value: UTC}"));
        assertThat(pod.findValuesAsText("mountPath")).contains("/exports");
        assertThat(release.one("NetworkPolicy").findValuesAsText("port")).containsOnly("53", "5353", "9094");
        assertThat(release.settings("trial-party"))
                .contains("kafka.security.protocol=PLAINTEXT", "sotto.party.sources.\"stays\"=/exports/stays.csv")
                .noneMatch(line -> line.startsWith("kafka.sasl"));
    }

    @Test
    void anEmbeddedLedgerHasOnePodAndAClaimThatStays() {
        for (Chart chart : List.of(PARTY, COORDINATOR)) {
            Release release = chart.render();
            JsonNode claim = release.one("PersistentVolumeClaim");
            assertThat(claim.at("/metadata/annotations/helm.sh~1resource-policy")
                            .asText())
                    .isEqualTo("keep");
            assertThat(release.one("StatefulSet").at("/spec/replicas").intValue())
                    .isOne();
            assertThat(release.one("StatefulSet").findValuesAsText("claimName"))
                    .containsExactly(Release.nameOf(claim))
                    .containsExactly(Release.nameOf(chart.render("renamed").one("PersistentVolumeClaim")));
        }
        Release own = PARTY.with("ledger: {volume: {existingClaim: mine}}").render();
        assertThat(own.all("PersistentVolumeClaim")).isEmpty();
        assertThat(own.one("StatefulSet").findValuesAsText("claimName")).containsExactly("mine");
    }

    @Test
    void noPodStartsWithALedgerInAnotherPlaceThanTheFirst() {
        List<String> places = List.of(
                "ledger: {volume: {size: 1Gi}}",
                "ledger: {volume: {existingClaim: mine}}",
                POSTGRES,
                POSTGRES.replace("/ledger", "/other"));
        assertThat(places.stream().map(values -> placeOf(PARTY.with(values), "north")))
                .doesNotHaveDuplicates();
        assertThat(places.stream()
                        .map(values -> placeOf(COORDINATOR.with("accountant: {" + values + "}"), "accountant")))
                .doesNotHaveDuplicates();
        assertThat(placeOf(
                        PARTY.with(POSTGRES.replace("/ledger", "/ledger?sslmode=require"))
                                .with("replicas: 2"),
                        "north"))
                .isEqualTo(placeOf(PARTY.with(POSTGRES), "north"));
    }

    @Test
    void aGatewayMakesWayForTheNextAndKeepsItsCallers() {
        for (int replicas : List.of(1, 2)) {
            Release release =
                    COORDINATOR.with("gateway: {replicas: " + replicas + "}").render();
            assertThat(release.one("Deployment").at("/spec/strategy/rollingUpdate"))
                    .isEqualTo(yaml("{maxSurge: 0, maxUnavailable: 1}"));
            assertThat(release.named("Service", "trial-gateway")
                            .at("/spec/sessionAffinity")
                            .asText())
                    .isEqualTo(replicas > 1 ? "ClientIP" : "");
        }
    }

    @Test
    void replicasShareALedgerAndKeepTheirOwnPins() {
        assertThat(PARTY.render().settings("trial-party")).contains("sotto.replicated=false");
        Release party = PARTY.with(POSTGRES).with("replicas: 2").render();
        assertThat(party.settings("trial-party")).contains("sotto.replicated=true");
        assertThat(party.one("StatefulSet")
                        .at("/spec/volumeClaimTemplates/0/metadata/name")
                        .asText())
                .isEqualTo("state");
        Release coordinator = COORDINATOR
                .with("{gateway: {replicas: 3}, accountant: {replicas: 2, " + POSTGRES + "}}")
                .render();
        assertThat(coordinator.settings("trial-gateway")).contains("sotto.replicated=true");
        assertThat(coordinator.settings("trial-accountant")).contains("sotto.replicated=true");
        assertThat(coordinator.all("PersistentVolumeClaim")).isEmpty();
    }

    @Test
    void podsRollWhenWhatTheyReadChanges() {
        assertThat(Stream.of(
                                "{}",
                                "roster: {text: another}",
                                "datasets: {files: {visits: another}}",
                                "rules: {visits: {epsilon: 1}}",
                                "kafka: {topicPrefix: other}")
                        .map(ChartsTest::podOf))
                .doesNotHaveDuplicates();
        assertThat(podOf("monitoring: {dashboards: {enabled: true}}")).isEqualTo(podOf("{}"));
    }

    @Test
    void filesAndSettingsStayText() {
        String text = "\uFEFF  {{ fail \"no\" }} <no value> $(A) ${b} \\ é 😀 \u0085\u007f\t\r\n---\nkind: Secret\n\n";
        String escaped = Json.write(text).replace("\uFEFF", "\\uFEFF").replace("\u0085\u007f", "\\u0085\\u007f");
        Release release = PARTY.with("{roster: {text: %s}, datasets: {files: {visits: %<s}}}".formatted(escaped))
                .with("settings: {a: \" x\\nb=$c\", big: 10000000, \"no\": false}")
                .with("rules: {visits: {epsilon: 0, delta: 1.0e-9}}")
                .render();
        assertThat(release.named("ConfigMap", "trial-roster")
                        .at("/data/roster.yaml")
                        .asText())
                .isEqualTo(text);
        assertThat(release.named("ConfigMap", "trial-datasets")
                        .at("/data/visits.yaml")
                        .asText())
                .isEqualTo(text);
        assertThat(release.settings("trial-party"))
                .contains("a=\\ x\\nb=\\\\$c", "big=10000000", "no=false")
                .contains("sotto.party.rules.\"visits\".epsilon=0", "sotto.party.rules.\"visits\".delta=1e-9");
    }

    @Test
    void nobodyReachesAPartyButThoseItsHolderNames() {
        JsonNode closed = PARTY.render().one("NetworkPolicy").path("spec");
        assertThat(closed.path("policyTypes")).isEqualTo(yaml("[Ingress, Egress]"));
        assertThat(closed.has("ingress")).isFalse();

        Release watched = PARTY.with(WATCHED)
                .with(POSTGRES)
                .with("sources: {stays: {postgres: {url: 'jdbc:postgresql://ward/db?table=a:1'}}}")
                .render();
        JsonNode policy = watched.one("NetworkPolicy").path("spec");
        assertThat(policy.findValuesAsText("app")).containsExactly("prometheus");
        assertThat(policy.path("egress").findValuesAsText("port")).containsOnly("53", "5353", "9093", "6432", "5432");
        assertThat(watched.one("Service").at("/spec/clusterIP").asText()).isEqualTo("None");
    }

    @Test
    void theIngressLeadsToTheApiAndNotToMetrics() {
        Release release = COORDINATOR.with(WATCHED).with(EXPOSED).render();
        JsonNode paths = release.one("Ingress").at("/spec/rules/0/http/paths");
        assertThat(paths.findValuesAsText("path")).contains("/v1");
        for (JsonNode path : paths) {
            boolean exact = path.path("pathType").asText().equals("Exact");
            for (String closed : List.of("/q/metrics", "/q/health")) {
                assertThat(
                                exact
                                        ? closed.equals(path.path("path").asText())
                                        : closed.startsWith(path.path("path").asText()))
                        .as("%s", path)
                        .isFalse();
            }
            assertThat(path.at("/backend/service/name").asText()).isEqualTo("trial-gateway");
        }
        JsonNode gateway = release.named("NetworkPolicy", "trial-gateway");
        assertThat(gateway.findValuesAsText("app")).containsOnly("prometheus", "traefik");
        assertThat(gateway.at("/spec/egress").findValuesAsText("port")).containsOnly("53", "5353", "9093", "443");
        assertThat(release.named("NetworkPolicy", "trial-accountant").findValuesAsText("app"))
                .containsOnly("prometheus");
        assertThat(release.settings("trial-gateway")).contains("sotto.gateway.oidc.roles-claim=realm_access.roles");
    }

    @Test
    void thePackagedChartsShipTheOneCopyOfDashboardsAndAlerts() throws IOException {
        for (Chart chart : List.of(PARTY, COORDINATOR)) {
            Release release = chart.packaged(scratch.resolve(chart.path().getFileName()))
                    .with(WATCHED)
                    .render();
            assertThat(release.one("PrometheusRule").path("spec"))
                    .isEqualTo(yaml(Files.readString(Cli.HOME.resolve("monitoring/alerts.yaml"))));
            for (String name : List.of("federation", "protocol", "privacy")) {
                assertThat(Cli.HOME.resolve("monitoring/dashboards/" + name + ".json"))
                        .content()
                        .isEqualTo(release.named("ConfigMap", "trial-dashboards")
                                .at("/data/sotto-" + name + ".json")
                                .asText());
            }
            JsonNode monitor = release.one("ServiceMonitor").path("spec");
            for (JsonNode service : release.all("Service")) {
                assertThat(service.at("/metadata/labels").properties())
                        .containsAll(monitor.at("/selector/matchLabels").properties());
                assertThat(monitor.at("/endpoints/0/port")).isEqualTo(service.at("/spec/ports/0/name"));
            }
        }
    }

    @Test
    void strimziGetsTheTopicsAndAclsThatTheCommandPrints() {
        Path roster = scratch.resolve("roster.yaml");
        Path tokens = scratch.resolve("tokens.yaml");
        List<Object> create = new ArrayList<>(List.of("roster", "create", roster, "--federation", "clinics"));
        Map<String, String> roles = Map.of(
                "gateway", "gateway", "accountant", "accountant", "north", "party", "south", "party", "west", "party");
        roles.forEach((name, role) -> create.addAll(List.of(
                "--" + role,
                name + "="
                        + Cli.run("keygen", "--out", scratch.resolve(name))
                                .out()
                                .strip())));
        assertThat(Cli.run(create.toArray()).status()).isZero();
        Cli.run("token", "issue", "--file", tokens, "reports", "--topics", "monthly");
        Cli.run("token", "issue", "--file", tokens, "batch", "--use", "kafka");
        for (int partitions : List.of(1, 2)) {
            List<Object> acls = new ArrayList<>(List.of("roster", "acls", roster, "--tokens", tokens, "--json"));
            acls.add("--topic-prefix=Our_topics");
            if (partitions > 1) {
                roles.keySet().forEach(member -> acls.add("--replicas=" + member + "=" + partitions));
            }
            JsonNode printed = Cli.run(acls.toArray()).json();
            Strimzi strimzi = strimziWith(partitions);

            assertThat(strimzi.acls()).containsExactlyInAnyOrderElementsOf(printed.path("acls"));
            assertThat(strimzi.topics())
                    .map(NewTopic::name)
                    .containsExactlyInAnyOrderElementsOf(StrictTypes.texts(printed.path("topics")));
            for (NewTopic topic : strimzi.topics()) {
                assertThat(topic.configs()).isEqualTo(TopicSettings.of(new Topics("Our_topics"), topic.name()));
                assertThat(Math.max(1, topic.numPartitions()))
                        .isEqualTo(printed.path("partitions").path(topic.name()).intValue());
            }
            assertThat(strimzi.resources().resources())
                    .map(Release::nameOf)
                    .allMatch(name -> name.matches("[a-z0-9.-]+"));
        }
    }

    /** The one key of a record that stays and cannot change, which the member's pods need. */
    private static String placeOf(Chart chart, String member) {
        Release release = chart.render();
        JsonNode record = release.named("ConfigMap", "sotto-" + member + "-ledger");
        assertThat(record.path("immutable").booleanValue()).isTrue();
        assertThat(record.at("/metadata/annotations/helm.sh~1resource-policy").asText())
                .isEqualTo("keep");
        JsonNode needed = release.one("StatefulSet").findValue("configMapKeyRef");
        assertThat(needed.path("name")).isEqualTo(record.at("/metadata/name"));
        String place = needed.path("key").asText();
        assertThat(place).matches("[\\w.-]{1,253}");
        assertThat(record.path("data").properties()).map(Map.Entry::getKey).containsExactly(place);
        assertThat(release.settings(Release.nameOf(release.one("StatefulSet"))))
                .noneMatch(line -> line.contains("postgres.url"));
        return place;
    }

    private static Strimzi strimziWith(int partitions) {
        String common =
                "{kafka: {topicPrefix: Our_topics}, strimzi: {enabled: true, cluster: main, inboxPartitions: %d}}"
                        .formatted(partitions);
        Release coordinator = COORDINATOR.with(common).with("""
                strimzi: {parties: [south, west], analysts: [{name: reports, topics: monthly}, {name: batch}]}
                """).render();
        return Strimzi.of(List.of(coordinator, PARTY.with(common).render()));
    }

    private static JsonNode podOf(String values) {
        return PARTY.with(values).render().one("StatefulSet").at("/spec/template");
    }

    private static JsonNode yaml(String text) {
        try {
            return StrictTypes.YAML.readTree(text);
        } catch (IOException malformed) {
            throw new IllegalArgumentException(malformed);
        }
    }
}
