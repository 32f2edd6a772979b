package io.sotto.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.dataset.Dataset;
import io.sotto.messaging.message.Refusal;
import io.sotto.release.ReleaseKind;
import io.sotto.release.ReleasePlan;
import io.sotto.release.RequestFields;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Trained models, as a kind of release. */
public final class ModelKind implements ReleaseKind {
    public static final String ROUTE = "models";

    @Override
    public String route() {
        return ROUTE;
    }

    @Override
    public boolean claims(JsonNode request) {
        return request.has("kind") || request.has("label");
    }

    @Override
    public List<String> ruleNames() {
        return Stream.of(Method.values()).map(Method::label).toList();
    }

    @Override
    public Duration defaultTimeout() {
        return Duration.ofMinutes(30);
    }

    @Override
    public ReleasePlan plan(RequestFields request, List<Dataset> datasets, int parties) {
        try {
            return new ModelPlanner(datasets, parties).plan(request.content());
        } catch (ModelException refused) {
            throw new Refusal(refused.overLimit() ? 413 : 400, String.valueOf(refused.getMessage()));
        }
    }

    @Override
    public String summary(JsonNode request) {
        return "a model of " + request.path("label").asText();
    }

    @Override
    public Optional<String> loadWarning(Dataset dataset, long rows) {
        return dataset.maxRowsPerHolder().stream()
                .filter(cap -> rows > cap)
                .mapToObj(cap -> "The table of " + dataset.name() + " has more rows than max_rows_per_holder, " + cap
                        + ". The training method output will use a sample of that size. Queries and the other"
                        + " methods use every row.")
                .findFirst();
    }
}
