package io.sotto.model;

import static io.sotto.model.ModelException.invalid;
import static io.sotto.model.ModelException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.Spelling;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Applies a released model. A row gives each value by its declared column's name: a number, a boolean, or text for a
 * category or an ISO date.
 */
public final class Predictor {
    private record Bounds(double min, double max) {
        double clamp(double value) {
            return Math.max(min, Math.min(max, value));
        }

        double fraction(double value) {
            return max > min ? (value - min) / (max - min) : 0.5;
        }
    }

    private record NumberTerm(String column, double coefficient, Bounds bounds, double missing) {}

    private record CategoryTerm(String column, Map<String, Double> byValue) {}

    private final List<NumberTerm> numbers = new ArrayList<>();
    private final List<CategoryTerm> categories = new ArrayList<>();
    private final List<Column> features = new ArrayList<>();
    private final Set<String> positive = new HashSet<>();
    private final String labelName;
    private final Optional<Column> label;
    private final Optional<Bounds> labelBounds;
    private final double intercept;

    /**
     * Reads the answer to a training request, or its {@code model} alone, for rows under this dataset file.
     *
     * @throws ModelException if it is no model, or the dataset file lacks one of its features
     */
    public Predictor(JsonNode answer, Dataset dataset) {
        JsonNode model = answer.has("model") ? answer.get("model") : answer;
        if (model.path("version").isInt() && model.get("version").intValue() != ModelJson.VERSION) {
            throw invalid("The model has format version " + model.get("version") + ", and this sotto reads version "
                    + ModelJson.VERSION + ". Use a newer sotto.");
        }
        JsonNode preprocessing = model.path("preprocessing");
        if (!model.path("version").isInt()
                || !model.path("coefficients").isObject()
                || preprocessing.path("features").isEmpty()) {
            throw invalid("This is not a trained model. Give the output of 'sotto train --json', without --dry-run.");
        }
        boolean logistic = new Fields(model)
                .oneOf("kind", List.of(Method.LOGISTIC, Method.LINEAR))
                .orElseThrow(() -> damaged("kind"))
                .equals(Method.LOGISTIC);
        intercept = number(model, "intercept");
        labelName = model.path("label").asText();
        label = dataset.column(labelName);
        labelBounds = logistic ? Optional.empty() : Optional.of(bounds(preprocessing.path("label")));
        model.path("positive").forEach(value -> positive.add(Spelling.fold(value.asText())));
        if (logistic && positive.isEmpty()) {
            throw damaged("positive");
        }
        if (!logistic
                && label.filter(column -> Range.of(column.type()).isEmpty()).isPresent()) {
            throw mismatch(labelName, "number");
        }
        preprocessing.path("features").forEach(feature -> addTerm(feature, model.get("coefficients"), dataset));
    }

    public boolean isLogistic() {
        return labelBounds.isEmpty();
    }

    public String labelName() {
        return labelName;
    }

    /** Absent if the dataset file does not declare it. */
    public Optional<Column> label() {
        return label;
    }

    public List<Column> features() {
        return List.copyOf(features);
    }

    /** The probability that the row is positive or, for a linear model, its label, within the label's bounds. */
    public double predict(Map<String, @Nullable Object> row) {
        double score = intercept;
        double squaredLength = 1;
        for (NumberTerm term : numbers) {
            Object cell = row.get(term.column());
            double value = cell == null ? term.missing() : term.bounds().clamp(toNumber(cell));
            score += term.coefficient() * value;
            squaredLength += Math.pow(term.bounds().fraction(value), 2);
        }
        for (CategoryTerm term : categories) {
            Double coefficient = row.get(term.column()) instanceof String value
                    ? term.byValue().get(Spelling.fold(value))
                    : null;
            if (coefficient != null) {
                score += coefficient;
                squaredLength++;
            }
        }
        return labelBounds.isPresent()
                ? labelBounds.get().clamp(score)
                : 1 / (1 + Math.exp(-score / Math.sqrt(squaredLength)));
    }

    /** The row's own label, if it has one: for a logistic model, 1 if it is positive and otherwise 0. */
    public OptionalDouble truth(Map<String, @Nullable Object> row) {
        Object cell = label.isPresent() ? row.get(label.get().name()) : null;
        if (cell == null) {
            return OptionalDouble.empty();
        } else if (isLogistic()) {
            return OptionalDouble.of(positive.contains(Spelling.fold(cell.toString())) ? 1 : 0);
        }
        return OptionalDouble.of(toNumber(cell));
    }

    private void addTerm(JsonNode feature, JsonNode coefficients, Dataset dataset) {
        String name = feature.path("name").asText();
        String type = feature.path("type").asText();
        Column column = dataset.column(name)
                .filter(Feature::canUse)
                .filter(found ->
                        Feature.of(found, false).describe().get("type").asText().equals(type))
                .orElseThrow(() -> mismatch(name, type));
        features.add(column);
        if (column.type() instanceof ColumnType.Category) {
            JsonNode values = coefficients.path(name);
            if (!values.isObject()) {
                throw damaged(name);
            }
            Map<String, Double> byValue = new HashMap<>();
            values.fieldNames().forEachRemaining(value -> byValue.put(Spelling.fold(value), number(values, value)));
            categories.add(new CategoryTerm(column.name(), byValue));
        } else {
            numbers.add(new NumberTerm(
                    column.name(), number(coefficients, name), bounds(feature), number(feature, "missing")));
        }
    }

    private static double toNumber(Object cell) {
        if (cell instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        return cell instanceof Number number
                ? number.doubleValue()
                : (double) LocalDate.parse(cell.toString()).toEpochDay();
    }

    private static Bounds bounds(JsonNode object) {
        return new Bounds(number(object, "min"), number(object, "max"));
    }

    /** The limit keeps every score finite. */
    private static double number(JsonNode object, String field) {
        JsonNode value = object.path(field);
        if (!value.isNumber() || !(Math.abs(value.doubleValue()) < 1e100)) {
            throw damaged(field);
        }
        return value.doubleValue();
    }

    private static ModelException damaged(String field) {
        return invalid("The model is damaged: " + quote(field) + " is missing or has the wrong type.");
    }

    private static ModelException mismatch(String name, String type) {
        return invalid("The model needs a column " + quote(name) + " of type " + quote(type)
                + ", which the dataset file does not declare. Give the file that the model was trained under.");
    }
}
