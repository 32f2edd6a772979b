package io.sotto.model;

import static io.sotto.model.ModelException.invalid;
import static io.sotto.model.ModelException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Dataset;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A request for a model, with its names looked up in the dataset file. */
final class Request {
    private static final List<String> COMMON_FIELDS =
            List.of("dataset", "kind", "method", "label", "positive", "features", "lambda", "epsilon", "delta");

    final Dataset dataset;
    final Method method;
    final Label label;
    final List<Feature> features;
    final PrivacyCost limit;
    final Optional<BigDecimal> lambda;
    final Optional<Integer> steps;
    final Optional<Integer> sweeps;
    final Optional<BigDecimal> coefficientBound;

    Request(JsonNode spec, List<Dataset> datasets) {
        Fields fields = new Fields(spec);
        fields.allowOnly(Stream.concat(
                        COMMON_FIELDS.stream(), Stream.of(Method.values()).flatMap(each -> each.ownFields().stream()))
                .toList());
        dataset = dataset(fields, datasets);
        Column labelColumn = column(
                fields.text("label").orElseThrow(() -> invalid("Give label, the name of the column to predict.")));
        method = method(fields, labelColumn);
        label = method.isLogistic()
                ? Label.ofClasses(labelColumn, fields.items("positive"))
                : Label.ofNumber(labelColumn);
        features = features(fields, labelColumn);
        BigDecimal epsilon = fields.number("epsilon", "0.000001", "100")
                .orElseThrow(() -> invalid("Give epsilon, the cost of the whole model, such as 1."));
        // With no delta, a model may cost what any release is charged for its finite sampler.
        limit = new PrivacyCost(epsilon, fields.number("delta", "1e-30", "0.5").orElse(PrivacyCost.SAMPLER_DELTA));
        lambda = switch (method) {
            case OUTPUT -> fields.number("lambda", "0.000001", "1");
            default -> fields.number("lambda", "0", "100");
        };
        steps = fields.count("steps");
        sweeps = fields.count("sweeps");
        coefficientBound = fields.number("coefficient_bound", "0.01", "4");
    }

    /** The most rows that training uses, of a table with this cap. */
    long rowsUsed(long rowCap) {
        return method == Method.OUTPUT ? dataset.maxRowsPerHolder().orElseThrow() : rowCap;
    }

    /** One spelling for all requests that mean the same. */
    ObjectNode toJson() {
        ObjectNode json = ModelJson.object()
                .put("dataset", dataset.name())
                .put("kind", method.kind())
                .put("method", method.label())
                .put("label", label.column().name());
        if (method.isLogistic()) {
            json.set("positive", label.positiveJson());
        }
        features.stream().map(feature -> feature.column().name()).forEach(json.putArray("features")::add);
        json.put("epsilon", limit.epsilon());
        if (limit.delta().compareTo(PrivacyCost.SAMPLER_DELTA) != 0) {
            json.put("delta", limit.delta());
        }
        lambda.ifPresent(value -> json.put("lambda", value));
        steps.ifPresent(value -> json.put("steps", value));
        sweeps.ifPresent(value -> json.put("sweeps", value));
        coefficientBound.ifPresent(value -> json.put("coefficient_bound", value));
        return json;
    }

    private static Dataset dataset(Fields fields, List<Dataset> datasets) {
        List<String> names = datasets.stream().map(Dataset::name).toList();
        String name = fields.text("dataset").orElseThrow(() -> invalid("Give dataset. " + Fields.advice("", names)));
        return datasets.stream()
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> invalid("There is no dataset " + quote(name) + ". " + Fields.advice(name, names)));
    }

    private static Method method(Fields fields, Column label) {
        Optional<String> kind = fields.oneOf("kind", List.of(Method.LOGISTIC, Method.LINEAR));
        List<String> names = Stream.of(Method.values()).map(Method::label).toList();
        boolean classes = fields.has("positive")
                || label.type() instanceof ColumnType.Category
                || label.type() instanceof ColumnType.Bool;
        List<Method> ofKind = Method.ofKind(kind.orElse(classes ? Method.LOGISTIC : Method.LINEAR));
        Method method = fields.oneOf("method", names)
                .map(name -> Method.valueOf(name.toUpperCase(Locale.ROOT)))
                .orElse(ofKind.get(0));
        if (kind.isPresent() && !ofKind.contains(method)) {
            throw invalid("The method " + method.label() + " trains " + method.kind() + " models. For a " + kind.get()
                    + " one, use " + ofKind.get(0).label() + " or "
                    + ofKind.get(1).label() + ".");
        }
        if (fields.has("positive") && !method.isLogistic()) {
            throw invalid("positive applies to logistic models alone. Remove it.");
        }
        for (Method other : Method.values()) {
            for (String field : other.ownFields()) {
                if (other != method && fields.has(field)) {
                    throw invalid(field + " applies to the method " + other.label() + " alone. Remove it.");
                }
            }
        }
        return method;
    }

    private List<Feature> features(Fields fields, Column labelColumn) {
        List<Column> columns = new ArrayList<>();
        for (JsonNode item : fields.items("features").orElse(List.of())) {
            if (!item.isTextual()) {
                throw invalid("features must be a list of column names, in quotes.");
            }
            Column column = column(item.textValue());
            if (column.name().equals(labelColumn.name())) {
                throw invalid(quote(column.name()) + " is the label, so it cannot be a feature. Remove it.");
            }
            if (columns.stream().anyMatch(earlier -> earlier.name().equals(column.name()))) {
                throw invalid("The feature " + quote(column.name()) + " is named twice. Remove one.");
            }
            columns.add(column);
        }
        if (!fields.has("features")) {
            dataset.columns().stream()
                    .filter(column -> Feature.canUse(column) && !column.name().equals(labelColumn.name()))
                    .forEach(columns::add);
        }
        if (columns.isEmpty()) {
            throw invalid("The dataset has no column besides the label that can be a feature.");
        }
        return columns.stream()
                .map(column -> Feature.of(column, !method.isLogistic()))
                .toList();
    }

    private Column column(String name) {
        return dataset.column(name)
                .orElseThrow(() -> invalid("The dataset " + dataset.name() + " has no column " + quote(name) + ". "
                        + Fields.advice(
                                name,
                                dataset.columns().stream().map(Column::name).toList())));
    }
}
