package io.sotto.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.system.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            replica: 2                                        | replica
            kafka: {tls: {enable: false}}                     | enable
            rules: {visits: {epsilom: 1}}                     | epsilom
            rules: {visits: {columns: []}}                    | columns
            rules: {visits: {kinds: [queries]}}               | kinds
            sources: {stays: stays.csv}                       | none
            sources: {'a"b': none}                            | does not match
            networkPolicy: {metricsFrom: [{}]}                | metricsFrom
            networkPolicy: {metricsFrom: [{podSelector: {app: x}}]} | app
            name: North                                       | name
            name: ''                                          | Set name to
            identity: {secret: ''}                            | Set identity.secret
            login: {secret: ''}                               | Set login.secret
            roster: {configMap: also}                         | Give the roster once
            datasets: {configMap: also}                       | Give the dataset files once
            kafka: {bootstrapServers: ''}                     | Set kafka.bootstrapServers
            kafka: {tls: {enabled: false}}                    | kafka.allowPlaintext
            replicas: 2                                       | Set ledger.postgres.url
            sources: {stays: {file: stays.csv}}               | needs data.claim
            ledger: {postgres: {url: 'jdbc:postgresql://a/b?password=c'}} | must hold no password
            ledger: {postgres: {url: 'jdbc:postgresql://a:b@c/d'}} | must hold no password
            settings: {kafka.ssl.key.password: a}             | is a secret
            settings: {kafka.sasl.jaas.config: a}             | is a secret
            settings: {sotto.state.directory: /tmp}           | overrule
            settings: {sotto.replicated: false}               | overrule
            settings: {sotto.party.rules.visits.epsilon: 9}   | overrule
            monitoring: {serviceMonitor: {enabled: true}}     | networkPolicy.metricsFrom
            strimzi: {enabled: true}                          | Set strimzi.cluster
            ingress: {enabled: true}                          | of the coordinator's chart
            """)
    void aPartysMistakeIsNamed(String values, String cause) {
        assertThatThrownBy(Chart.PARTY.with(values)::render)
                .isInstanceOf(IllegalStateException.class)
                .satisfies(failure -> assertThat(failure.getMessage()).containsIgnoringCase(cause));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            gateway: {token: {secret: a}}                     | token
            gateway: {ledger: {}}                             | ledger
            accountant: {allowances: [{dataset: a, epsilon: 1, analist: b}]} | analist
            replicas: 2                                       | goes under gateway or accountant
            sources: {visits: none}                           | holds no rows
            gateway: {tokens: {secret: ''}}                   | need a way to sign in
            gateway: {oidc: {issuer: 'https://id.example.org'}} | Set gateway.oidc.audience
            accountant: {identity: {secret: ''}}              | Set accountant.identity.secret
            accountant: {replicas: 2}                         | Set accountant.ledger.postgres.url
            ingress: {enabled: true}                          | Set ingress.host
            ingress: {enabled: true, host: a.example.org}     | gateway.analystsFrom
            {gateway: {replicas: 2}, strimzi: {enabled: true, cluster: a}} | Raise strimzi.inboxPartitions
            """)
    void aCoordinatorsMistakeIsNamed(String values, String cause) {
        assertThatThrownBy(Chart.COORDINATOR.with(values)::render)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theValuesOfTheGuideRender() throws IOException {
        Chart party = Chart.BARE_PARTY;
        Chart coordinator = Chart.BARE_COORDINATOR;
        String guide = Files.readString(Cli.HOME.resolve("docs/install.md"));
        for (var block : Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(guide)
                .results()
                .toList()) {
            String values = block.group(1);
            party = values.startsWith("# coordinator.yaml") ? party : party.with(values);
            coordinator = values.startsWith("# north.yaml") ? coordinator : coordinator.with(values);
        }
        for (Chart chart : List.of(party, coordinator)) {
            Release release = chart.with("{roster: {text: a}, datasets: {files: {visits: b}}}")
                    .render("sotto");
            assertThat(release.workloads())
                    .isNotEmpty()
                    .allSatisfy(workload -> assertThat(guide).contains(Release.nameOf(workload)));
        }
    }
}
