package io.sotto.cli.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.analyst.Figures;
import io.sotto.cli.terminal.Bars;
import io.sotto.cli.terminal.Screen;
import io.sotto.cli.terminal.Terminal;
import io.sotto.cli.terminal.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A trained model, or a dry run, for people to read. */
public final class ModelText {
    private static final MathContext DIGITS = new MathContext(3);

    /** {@code effect} is what it adds to the score, from the least value of its column to the greatest. */
    private record Term(String name, JsonNode coefficient, double effect) {}

    private ModelText() {}

    static List<String> of(JsonNode answer, Screen screen, boolean saved) {
        JsonNode model = answer.path("model");
        List<String> lines = new ArrayList<>(wrapped(
                screen,
                "A " + model.path("kind").asText() + " model of " + target(model) + ", by the method "
                        + model.path("method").asText() + ".",
                model.path("settings").properties().stream()
                        .map(setting -> setting.getKey() + " " + setting(setting.getValue()))
                        .collect(Collectors.joining(", ", "Settings: ", ".")),
                ""));
        if (!model.has("coefficients")) {
            lines.addAll(wrapped(screen, "Nothing was spent.", "Training would cost " + Figures.cost(answer) + "."));
            Figures.slots(answer).ifPresent(slots -> lines.addAll(wrapped(screen, slots)));
            return lines;
        }
        lines.addAll(terms(answer, screen));
        if (model.at("/preprocessing/row_scaling").asText().equals("unit_length")) {
            lines.addAll(wrapped(screen, "The log-odds are the sum of the terms, divided by the scaled row's length."));
        }
        if (!saved) {
            lines.addAll(wrapped(
                    screen,
                    "To save it for 'sotto predict' at no further cost, run this again with --out MODEL.json --id "
                            + answer.path("id").asText()));
        }
        return lines;
    }

    /** The coefficients of a trained model, and what they cost. */
    public static List<String> terms(JsonNode answer, Screen screen) {
        List<Term> terms = termsOf(answer.path("model"));
        List<String> bars = Bars.of(terms.stream().map(Term::effect).toList());
        List<String> numbers = Figures.onTheirPoints(
                terms.stream().map(term -> shown(term.coefficient())).toList());
        TextTable table =
                new TextTable(List.of("term", "coefficient", "effect over its range"), Set.of(1)).dispensable(2);
        for (int at = 0; at < terms.size(); at++) {
            table.add(List.of(terms.get(at).name(), numbers.get(at), bars.get(at)));
        }
        List<String> lines = new ArrayList<>(table.lines(screen));
        lines.addAll(wrapped(screen, "", Figures.costAndTime(answer)));
        return lines;
    }

    private static List<Term> termsOf(JsonNode model) {
        List<Term> terms = new ArrayList<>();
        for (JsonNode feature : model.at("/preprocessing/features")) {
            String name = feature.path("name").asText();
            JsonNode coefficient = model.path("coefficients").path(name);
            if (coefficient.isObject()) {
                coefficient.forEachEntry(
                        (value, each) -> terms.add(new Term(name + " = " + value, each, each.asDouble())));
            } else {
                double range =
                        feature.path("max").asDouble() - feature.path("min").asDouble();
                terms.add(new Term(name, coefficient, coefficient.asDouble() * range));
            }
        }
        terms.add(new Term("(intercept)", model.path("intercept"), 0));
        return terms;
    }

    /** What is predicted. */
    private static String target(JsonNode model) {
        String positive =
                model.path("positive").valueStream().map(JsonNode::asText).collect(Collectors.joining(" or "));
        return model.path("label").asText() + (positive.isEmpty() ? "" : " = " + positive);
    }

    private static String setting(JsonNode number) {
        return number.isIntegralNumber() ? number.asText() : shown(number);
    }

    private static String shown(JsonNode number) {
        BigDecimal rounded = number.decimalValue().round(DIGITS);
        return rounded.scale() < 0
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    private static List<String> wrapped(Screen screen, String... paragraphs) {
        return List.of(paragraphs).stream()
                .flatMap(text -> Terminal.wrap(text, screen.width()).stream())
                .toList();
    }
}
