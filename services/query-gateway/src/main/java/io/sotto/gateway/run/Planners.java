package io.sotto.gateway.run;

import io.sotto.core.mechanism.Mechanism;
import io.sotto.gateway.request.QueryRequest;
import io.sotto.gateway.request.RequestBody;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.QueryContent;
import io.sotto.messaging.message.Refusal;
import io.sotto.model.ModelException;
import io.sotto.model.ModelPlan;
import io.sotto.model.ModelPlanner;
import io.sotto.query.Plan;
import io.sotto.query.Planner;
import io.sotto.query.QueryException;
import io.sotto.query.QuerySpec;
import jakarta.inject.Singleton;

/** Plans requests, from public facts alone. Each method throws a {@link Refusal}. */
@Singleton
final class Planners {
    private final Planner queries;
    private final ModelPlanner models;

    Planners(DatasetCatalog catalog, Membership self) {
        this.queries = new Planner(catalog.all(), self.roster().parties().size());
        this.models = new ModelPlanner(catalog.all(), self.roster().parties().size());
    }

    Planned model(RequestBody body) {
        try {
            ModelPlan plan = models.plan(body.content());
            return new Planned(
                    true,
                    plan.content(),
                    plan.dataset(),
                    plan.mechanismName(),
                    plan.cost(),
                    plan.rho(),
                    plan.entries(),
                    plan::steps,
                    plan.answerBytes(),
                    plan::writePreview);
        } catch (ModelException refused) {
            throw new Refusal(refused.overLimit() ? 413 : 400, String.valueOf(refused.getMessage()));
        }
    }

    Planned query(RequestBody body) {
        QueryRequest request = QueryRequest.of(body);
        QueryContent query = request.content();
        QuerySpec asked = new QuerySpec(query.sql(), query.epsilon(), query.delta(), query.mechanism());
        try {
            Plan plan = queries.plan(request.targetError()
                    .map(error -> new QuerySpec(
                            query.sql(), queries.epsilonFor(asked, error), query.delta(), query.mechanism()))
                    .orElse(asked));
            return new Planned(
                    false,
                    Json.write(query),
                    plan.dataset(),
                    plan.mechanismName(),
                    plan.cost(),
                    plan.rho(),
                    plan.mechanisms().stream().mapToLong(Mechanism::inputLength).sum(),
                    plan::steps,
                    plan.answerBytes(),
                    plan::writePreview);
        } catch (QueryException refused) {
            Problem problem = Problem.of(refused.overLimit() ? 413 : 400, String.valueOf(refused.getMessage()));
            throw new Refusal(
                    refused.line().isPresent()
                            ? problem.at(
                                    refused.line().getAsInt(), refused.column().orElse(1))
                            : problem);
        }
    }
}
