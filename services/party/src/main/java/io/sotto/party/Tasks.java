package io.sotto.party;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.Release;
import io.sotto.core.mechanism.ReleaseNoise;
import io.sotto.dataset.Dataset;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.message.QueryContent;
import io.sotto.model.ModelException;
import io.sotto.model.ModelPlan;
import io.sotto.model.ModelPlanner;
import io.sotto.model.Trainer;
import io.sotto.query.Plan;
import io.sotto.query.Planner;
import io.sotto.query.QueryException;
import io.sotto.query.QuerySpec;
import io.sotto.table.aggregate.LocalAggregator;
import java.util.List;
import java.util.Optional;

/** Plans a request's content on one dataset. */
final class Tasks {
    private Tasks() {}

    /** Throws IllegalArgumentException, with a message of public facts, if it cannot be planned. */
    static Task plan(String content, Dataset dataset, int parties) {
        try {
            JsonNode request = Json.read(content, JsonNode.class);
            return request.has("sql")
                    ? query(Json.read(content, QueryContent.class), dataset, parties)
                    : model(new ModelPlanner(List.of(dataset), parties).plan(request));
        } catch (QueryException | ModelException refused) {
            throw new IllegalArgumentException(refused.getMessage(), refused);
        }
    }

    private static Task model(ModelPlan plan) {
        return new Task(
                plan.dataset(),
                plan.method(),
                plan.columnsUsed(),
                plan::steps,
                plan.cost(),
                plan.rho(),
                plan.mechanismName(),
                plan.canonicalForm(),
                Optional.empty(),
                (rows, rowCap) -> {
                    Trainer trainer = plan.prepare(rows, rowCap);
                    return (session, observer, drawn) -> trainer.train(session, observer)::write;
                });
    }

    private static Task query(QueryContent query, Dataset dataset, int parties) {
        Plan plan = new Planner(List.of(dataset), parties)
                .plan(new QuerySpec(query.sql(), query.epsilon(), query.delta(), query.mechanism()));
        Optional<ReleaseNoise> noise = ReleaseNoise.of(plan.mechanisms());
        return new Task(
                dataset,
                "query",
                plan.columnsUsed(),
                plan::steps,
                plan.cost(),
                plan.rho(),
                plan.mechanismName(),
                plan.canonicalForm(),
                noise,
                (rows, rowCap) -> {
                    List<PrimeVector> own = LocalAggregator.aggregate(rows, plan);
                    return (session, observer, drawn) -> {
                        List<PrimeVector> released = drawn.isPresent()
                                ? noise.orElseThrow().release(session, own, drawn.get())
                                : Release.run(session, plan.mechanisms(), own);
                        return out -> plan.writeAnswer(released, out);
                    };
                });
    }
}
