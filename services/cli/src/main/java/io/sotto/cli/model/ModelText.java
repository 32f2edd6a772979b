package io.sotto.cli.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A trained model, or a dry run, for a terminal. */
final class ModelText {
    private ModelText() {}

    static List<String> of(JsonNode answer, Optional<Path> savedTo) {
        JsonNode model = answer.path("model");
        JsonNode privacy = answer.path("privacy");
        String cost = "epsilon " + privacy.path("epsilon").decimalValue().toPlainString() + ", delta "
                + shown(privacy.path("delta"), 3) + " ("
                + privacy.path("mechanism").asText() + ")";
        List<String> lines = new ArrayList<>();
        lines.add("A " + model.path("kind").asText() + " model of " + target(model) + ", by the method "
                + model.path("method").asText() + ".");
        lines.add(model.path("settings").properties().stream()
                .map(setting -> setting.getKey() + " " + shown(setting.getValue(), 9))
                .collect(Collectors.joining(", ", "Settings: ", ".")));
        if (!model.has("coefficients")) {
            lines.add("Nothing was spent. Training would cost " + cost + ".");
            return lines;
        }
        lines.add("");
        lines.addAll(coefficients(model));
        lines.add("");
        if (model.at("/preprocessing/row_scaling").asText().equals("unit_length")) {
            lines.add("The log-odds are the sum of these terms, divided by the length of the scaled row.");
        }
        lines.add("Cost: " + cost + ". " + answer.at("/run/rounds").asText() + " rounds, "
                + answer.at("/run/millis").asText() + " ms.");
        if (savedTo.isEmpty()) {
            lines.add("To save it for 'sotto predict' at no further cost, run this again with --id "
                    + answer.path("id").asText() + " --out MODEL.json");
        }
        return lines;
    }

    /** What is predicted. */
    private static String target(JsonNode model) {
        String positive =
                model.path("positive").valueStream().map(JsonNode::asText).collect(Collectors.joining(" or "));
        return model.path("label").asText() + (positive.isEmpty() ? "" : " = " + positive);
    }

    private static List<String> coefficients(JsonNode model) {
        TextTable table = new TextTable(List.of("term", "coefficient"), Set.of(1));
        table.add(List.of("(intercept)", shown(model.path("intercept"), 5)));
        model.path("coefficients").forEachEntry((feature, coefficient) -> {
            if (coefficient.isObject()) {
                coefficient.forEachEntry((value, each) -> table.add(List.of(feature + " = " + value, shown(each, 5))));
            } else {
                table.add(List.of(feature, shown(coefficient, 5)));
            }
        });
        return table.lines();
    }

    private static String shown(JsonNode number, int digits) {
        BigDecimal rounded =
                number.decimalValue().round(new MathContext(digits)).stripTrailingZeros();
        return rounded.scale() < 0
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }
}
