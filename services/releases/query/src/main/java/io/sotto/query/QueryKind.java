package io.sotto.query;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.dataset.Dataset;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.release.ReleaseKind;
import io.sotto.release.ReleasePlan;
import io.sotto.release.RequestFields;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** SQL queries, as a kind of release. */
public final class QueryKind implements ReleaseKind {
    public static final String ROUTE = "queries";
    static final String RULE_NAME = "query";

    private static final List<String> FIELDS = List.of("sql", "epsilon", "delta", "mechanism", "target_error");

    @Override
    public String route() {
        return ROUTE;
    }

    @Override
    public boolean claims(JsonNode request) {
        return request.has("sql");
    }

    @Override
    public List<String> ruleNames() {
        return List.of(RULE_NAME);
    }

    @Override
    public Duration defaultTimeout() {
        return Duration.ofSeconds(60);
    }

    @Override
    public ReleasePlan plan(RequestFields request, List<Dataset> datasets, int parties) {
        request.allowOnly(FIELDS);
        String sql = request.text("sql").orElseThrow(() -> RequestFields.missing("sql"));
        Optional<BigDecimal> epsilon = request.number("epsilon");
        Optional<BigDecimal> targetError = request.number("target_error");
        if (targetError.isPresent() && (!request.isDryRun() || epsilon.isPresent())) {
            throw new Refusal(
                    400, "'target_error' asks for an epsilon: send it with 'dry_run', and without 'epsilon'.");
        }
        if (targetError.isEmpty() && epsilon.isEmpty()) {
            throw RequestFields.missing("epsilon");
        }
        // 1 and 1.0 are the same request.
        QuerySpec asked = new QuerySpec(
                sql,
                epsilon.orElse(BigDecimal.ONE).stripTrailingZeros(),
                request.number("delta").map(BigDecimal::stripTrailingZeros).orElse(null),
                request.text("mechanism").orElse(null));
        Planner planner = new Planner(datasets, parties);
        try {
            return planner.plan(targetError
                    .map(error ->
                            new QuerySpec(sql, planner.epsilonFor(asked, error), asked.delta(), asked.mechanism()))
                    .orElse(asked));
        } catch (QueryException refused) {
            Problem problem = Problem.of(refused.overLimit() ? 413 : 400, String.valueOf(refused.getMessage()));
            throw new Refusal(
                    refused.line().isPresent()
                            ? problem.at(
                                    refused.line().getAsInt(), refused.column().orElse(1))
                            : problem);
        }
    }

    @Override
    public String summary(JsonNode request) {
        return request.path("sql").asText();
    }
}
