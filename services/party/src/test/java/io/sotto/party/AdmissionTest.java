package io.sotto.party;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.DatasetFile;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Grant;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.RunRequest;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AdmissionTest {
    private static final String FILE =
            "{name: %s, budget: {epsilon: 1, delta: 1e-6}, columns: {x: {type: boolean}, y: {type: boolean}}}";

    private final TestFederation federation = new TestFederation();
    private final DatasetCatalog catalog =
            new DatasetCatalog(List.of(DatasetFile.parse(FILE.formatted("t")), DatasetFile.parse(FILE.formatted("u"))));
    private final Admission admission = admission(Map.of());
    private final RunRequest honest = request("t", "0.5", catalog.digests().get("t"));

    @Test
    void anHonestOrderIsPlanned() {
        RunRequest request = admission.authenticate(order("gateway", "accountant", honest));
        assertThat(admission.plan(request).cost()).isEqualTo(honest.cost());
    }

    @Test
    void anOrderNeedsBothSignaturesOnTheSameRequest() {
        assertThatThrownBy(() -> admission.authenticate(order("gateway", "gateway", honest)))
                .hasMessageContaining("not signed by accountant");
        assertThatThrownBy(() -> admission.authenticate(order("accountant", "accountant", honest)))
                .hasMessageContaining("not signed by gateway");
        Message.Order other = order("gateway", "accountant", request("t", "0.1", ""));
        Message.Order mixed =
                new Message.Order(order("gateway", "accountant", honest).request(), other.grant(), List.of());
        assertThatThrownBy(() -> admission.authenticate(mixed)).hasMessageContaining("another request");
    }

    @Test
    void aGatewayCannotUnderstateTheCost() {
        assertThatThrownBy(() -> admission.plan(request("t", "0.01", honest.datasetDigest())))
                .hasMessageContaining("a cost other than");
    }

    @Test
    void aGatewayCannotChargeOneDatasetForAnother() {
        assertThatThrownBy(() -> admission.plan(request("u", "0.5", honest.datasetDigest())))
                .hasMessageContaining("cannot plan");
    }

    @Test
    void aDryRunIsNeverCarriedOut() {
        assertThatThrownBy(() -> admission.plan(request("t", "0.5", honest.datasetDigest(), ",\"dry_run\":true")))
                .hasMessageContaining("dry run");
    }

    @Test
    void anotherDatasetFileIsRefused() {
        assertThatThrownBy(() -> admission.plan(request("t", "0.5", "other"))).hasMessageContaining("dataset file");
    }

    @Test
    void aGatewayCannotKeepARunWaitingBeyondTheLongestTimeout() {
        long longest = System.currentTimeMillis() + RunRequest.MAX_TIMEOUT.toMillis();
        assertThat(admission.plan(claiming(honest.rho(), longest)).cost()).isEqualTo(honest.cost());
        assertThatThrownBy(() -> admission.plan(claiming(honest.rho(), longest + 600_000)))
                .hasMessageContaining("more time than any run");
    }

    @Test
    void aGatewayCannotClaimACheaperRho() {
        RunRequest claimed = claiming(BigDecimal.ZERO, honest.deadlineMillis());
        assertThatThrownBy(() -> admission.plan(claimed)).hasMessageContaining("a cost other than");
    }

    @Test
    void theHoldersOwnListsOfColumnsAndKindsHold() {
        assertThat(admission(Map.of("t.columns", "X", "t.kinds", "query"))
                        .plan(honest)
                        .columnsUsed())
                .containsExactly("x");
        assertThatThrownBy(() -> admission(Map.of("t.columns", "y")).plan(honest))
                .hasMessageContaining("a does not allow the column 'x'");
        assertThatThrownBy(() -> admission(Map.of("t.kinds", "gradient")).plan(honest))
                .hasMessageContaining("the kind 'query'");
    }

    @Test
    void aMistypedRuleStopsTheStart() {
        assertThatThrownBy(() -> admission(Map.of("tt.epsilon", "1"))).hasMessageContaining("no dataset file");
        assertThatThrownBy(() -> admission(Map.of("t.columns", "z"))).hasMessageContaining("not declared");
        assertThatThrownBy(() -> admission(Map.of("t.kinds", "queries"))).hasMessageContaining("not one of");
        assertThatThrownBy(() -> admission(Map.of("t.epsilom", "1"))).hasMessageContaining("epsilom");
        assertThatThrownBy(() -> admission(Map.of("t.columns", ""))).hasMessageContaining("empty");
        assertThatThrownBy(() -> admission(Map.of("t.max-rows", "-1"))).hasMessageContaining("max-rows from 0");
    }

    private Admission admission(Map<String, String> rules) {
        Map<String, String> settings = new HashMap<>();
        rules.forEach((key, value) -> settings.put("sotto.party.rules." + key, value));
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withSources(new PropertiesConfigSource(settings, "test", 100))
                .withConverter(Duration.class, 100, Duration::parse)
                .withMapping(PartySettings.class)
                .build();
        return new Admission(
                federation.as("a"),
                catalog,
                new Policy(federation.as("a"), catalog, config.getConfigMapping(PartySettings.class)),
                Clock.systemUTC());
    }

    private Message.Order order(String requestSigner, String grantSigner, RunRequest request) {
        Signed signed = federation.as(requestSigner).sign(RunRequest.TYPE, request);
        return new Message.Order(
                signed, federation.as(grantSigner).sign(Grant.TYPE, new Grant(signed.digest())), List.of());
    }

    /** A query of epsilon 0.5 on {@code table}, charged as given to the dataset t. */
    private static RunRequest request(String table, String claimedEpsilon, String datasetDigest) {
        return request(table, claimedEpsilon, datasetDigest, "");
    }

    private static RunRequest request(String table, String claimedEpsilon, String datasetDigest, String moreFields) {
        return new RunRequest(
                AttemptId.random(),
                new AnalystId("analyst"),
                new RunId("q"),
                "{\"sql\":\"SELECT COUNT(*) FROM " + table + " WHERE x\",\"epsilon\":0.5" + moreFields + "}",
                new DatasetId("t"),
                datasetDigest,
                new BigDecimal(claimedEpsilon),
                PrivacyCost.SAMPLER_DELTA,
                null,
                System.currentTimeMillis() + 60_000,
                0);
    }

    private RunRequest claiming(BigDecimal rho, long deadlineMillis) {
        return new RunRequest(
                honest.attempt(),
                new AnalystId("analyst"),
                new RunId("q"),
                honest.content(),
                new DatasetId("t"),
                honest.datasetDigest(),
                honest.epsilon(),
                honest.delta(),
                rho,
                deadlineMillis,
                0);
    }
}
