package io.sotto.gateway.request;

import io.sotto.messaging.message.QueryContent;
import io.sotto.messaging.message.Refusal;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * The body of a query.
 *
 * @param targetError for a dry run that asks which epsilon gives this error; the content's epsilon is then a stand-in
 */
public record QueryRequest(QueryContent content, Optional<BigDecimal> targetError) {
    private static final List<String> FIELDS = List.of("sql", "epsilon", "delta", "mechanism", "target_error");

    public static QueryRequest of(RequestBody body) {
        body.allowOnly(FIELDS);
        String sql = body.text("sql").orElseThrow(() -> RequestBody.missing("sql"));
        Optional<BigDecimal> epsilon = body.number("epsilon");
        Optional<BigDecimal> targetError = body.number("target_error");
        if (targetError.isPresent() && (!body.isDryRun() || epsilon.isPresent())) {
            throw new Refusal(
                    400, "'target_error' asks for an epsilon: send it with 'dry_run', and without 'epsilon'.");
        }
        if (targetError.isEmpty() && epsilon.isEmpty()) {
            throw RequestBody.missing("epsilon");
        }
        QueryContent content = new QueryContent(
                sql,
                epsilon.orElse(BigDecimal.ONE),
                body.number("delta").orElse(null),
                body.text("mechanism").orElse(null));
        return new QueryRequest(content, targetError);
    }
}
