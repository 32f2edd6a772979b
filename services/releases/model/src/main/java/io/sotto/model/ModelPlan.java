package io.sotto.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.learning.Design;
import io.sotto.core.learning.Examples;
import io.sotto.core.learning.Learner;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.RowScanner;
import io.sotto.dataset.StepCost;
import io.sotto.release.ReleasePlan;
import io.sotto.release.SecureStep;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The plan of a model. */
public final class ModelPlan implements ReleasePlan {
    /** Changes whenever the same request would be trained differently, so that parties of two versions do not mix. */
    private static final String FORMAT = "sotto model plan 1";

    private final Request request;
    private final Design design;
    private final Learner learner;
    private final long rowsPerPerson;

    ModelPlan(Request request, Design design, Learner learner, long rowsPerPerson) {
        this.request = request;
        this.design = design;
        this.learner = learner;
        this.rowsPerPerson = rowsPerPerson;
    }

    @Override
    public Dataset dataset() {
        return request.dataset;
    }

    @Override
    public PrivacyCost cost() {
        return learner.cost();
    }

    @Override
    public Optional<BigDecimal> rho() {
        return learner.rho();
    }

    @Override
    public String mechanismName() {
        return learner.mechanismName();
    }

    @Override
    public String ruleName() {
        return request.method.label();
    }

    @Override
    public long entries() {
        return learner.entries();
    }

    @Override
    public List<StepCost> steps(long rowCap) {
        return new TrainingCosts(request, rowCap).steps();
    }

    /** The most bytes that the model takes as JSON: its names twice, and 2,000 coefficients of 500 digits. */
    @Override
    public long answerBytes() {
        return 2L * description().toString().getBytes(StandardCharsets.UTF_8).length + (1 << 20);
    }

    @Override
    public Set<String> columnsUsed() {
        Set<String> names = new TreeSet<>(Set.of(request.label.column().name()));
        request.features.forEach(feature -> names.add(feature.column().name()));
        return Collections.unmodifiableSet(names);
    }

    @Override
    public String content() {
        return request.toJson().toString();
    }

    @Override
    public String canonicalForm() {
        return String.join(
                "\n", FORMAT, content(), description().toString(), design.widths() + " " + rowsPerPerson + " " + rho());
    }

    /** Writes a dry run's {@code model} into an open object: a trained one without intercept and coefficients. */
    @Override
    public void writePreview(JsonGenerator out) {
        ModelJson.writeFields(ModelJson.object().set("model", description()), out);
    }

    @Override
    public SecureStep prepare(RowScanner rows, long rowCap) {
        Learner.Training training = learner.prepare(examples(rows, rowCap));
        return (session, progress, drawn) -> model(training.run(session, progress))::write;
    }

    @Override
    public boolean copiesRows() {
        return true;
    }

    Learner learner() {
        return learner;
    }

    Examples examples(RowScanner rows, long rowCap) {
        return new RowQuery(request).copy(rows, design, rowCap);
    }

    TrainedModel model(double[] weights) {
        return new TrainedModel(request, description(), weights);
    }

    private ObjectNode description() {
        ObjectNode model = ModelJson.object().put("version", ModelJson.VERSION);
        model.setAll(request.toJson().retain("dataset", "kind", "method", "label", "positive"));
        ObjectNode preprocessing = model.putObject("preprocessing");
        ArrayNode features = preprocessing.putArray("features");
        request.features.forEach(feature -> features.add(feature.describe()));
        preprocessing.put("row_scaling", request.method.isLogistic() ? "unit_length" : "none");
        request.label
                .number()
                .ifPresent(
                        number -> preprocessing.set("label", number.describe().retain("min", "max")));
        ObjectNode settings = model.putObject("settings");
        learner.settings().forEach((name, value) -> settings.put(name, ModelJson.plain(value)));
        ObjectNode privacy = model.putObject("privacy")
                .put("mechanism", mechanismName())
                .put("epsilon", cost().epsilon())
                .put("delta", cost().delta());
        rho().ifPresent(rho -> privacy.put("rho", ModelJson.plain(rho)));
        privacy.put("rows_per_person", rowsPerPerson);
        return model;
    }
}
