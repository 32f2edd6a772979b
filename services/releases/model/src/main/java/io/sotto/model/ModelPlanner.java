package io.sotto.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.learning.Design;
import io.sotto.core.learning.GibbsRegression;
import io.sotto.core.learning.Learner;
import io.sotto.core.learning.NoisyGradientDescent;
import io.sotto.core.learning.NoisyStatistics;
import io.sotto.core.learning.OutputPerturbation;
import io.sotto.core.sharing.Committee;
import io.sotto.dataset.Dataset;
import java.math.BigDecimal;
import java.util.List;

/** Plans models for one federation. It is thread-safe, and the same request gives the same plan on every machine. */
public final class ModelPlanner {
    private final List<Dataset> datasets;
    private final Committee committee;

    public ModelPlanner(List<Dataset> datasets, int parties) {
        this.datasets = List.copyOf(datasets);
        this.committee = new Committee(parties);
    }

    /**
     * Checks the whole request and plans it.
     *
     * @throws ModelException if it is malformed or over a limit
     */
    public ModelPlan plan(JsonNode spec) {
        Request request = new Request(spec, datasets);
        long rowsPerPerson = request.dataset.rowsPerPerson(committee.size());
        try {
            Design design =
                    new Design(request.features.stream().map(Feature::width).toList());
            return new ModelPlan(request, design, learner(request, design, rowsPerPerson), rowsPerPerson);
        } catch (IllegalArgumentException limit) {
            String other = request.method == Method.OUTPUT ? ", or use the method gradient." : ".";
            throw ModelException.tooLarge(
                    "The method " + request.method.label() + " cannot train this model: " + limit.getMessage() + other);
        }
    }

    private Learner learner(Request request, Design design, long rowsPerPerson) {
        BigDecimal lambda = request.lambda.orElse(BigDecimal.ZERO);
        return switch (request.method) {
            case GRADIENT ->
                new NoisyGradientDescent(
                        design,
                        rowsPerPerson,
                        lambda,
                        request.steps.orElse(NoisyGradientDescent.DEFAULT_STEPS),
                        request.limit);
            case OUTPUT -> outputPerturbation(request, design, rowsPerPerson);
            case STATISTICS -> new NoisyStatistics(design, rowsPerPerson, lambda, request.limit);
            case GIBBS ->
                new GibbsRegression(
                        design,
                        rowsPerPerson,
                        lambda,
                        request.coefficientBound.orElse(BigDecimal.ONE),
                        request.sweeps.orElse(GibbsRegression.defaultSweeps(design, request.limit.epsilon())),
                        request.limit.epsilon());
        };
    }

    private Learner outputPerturbation(Request request, Design design, long rowsPerPerson) {
        int cap = request.dataset
                .maxRowsPerHolder()
                .orElseThrow(() -> ModelException.invalid("The method output pads each holder's rows to"
                        + " max_rows_per_holder, which the dataset file of " + request.dataset.name()
                        + " does not give. Add it there, or use the method gradient."));
        BigDecimal lambda = request.lambda.orElseGet(() -> OutputPerturbation.defaultLambda(
                design, (long) committee.size() * cap, rowsPerPerson, request.limit.epsilon()));
        return new OutputPerturbation(design, committee, cap, rowsPerPerson, lambda, request.limit);
    }
}
