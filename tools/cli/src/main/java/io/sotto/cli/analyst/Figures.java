package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Numbers as people read them. */
public final class Figures {
    private Figures() {}

    /** What an answer or a model costs, and the name of its noise. */
    public static String cost(JsonNode answer) {
        JsonNode privacy = answer.path("privacy");
        return "epsilon " + epsilon(privacy, RoundingMode.UP) + ", delta " + delta(privacy, RoundingMode.UP) + " ("
                + privacy.path("mechanism").asText() + ")";
    }

    /** What a finished run cost, and how long it took. */
    public static String costAndTime(JsonNode answer) {
        return "Cost: " + cost(answer) + ". " + grouped(answer.at("/run/rounds").decimalValue()) + " rounds, "
                + grouped(answer.at("/run/millis").decimalValue()) + " ms.";
    }

    /** A dry run's sentence on its slots, unless the gateway could not tell them. */
    public static Optional<String> slots(JsonNode plan) {
        return Optional.of(plan.path("slot_seconds"))
                .filter(JsonNode::isNumber)
                .map(seconds -> "The holders would take " + grouped(seconds.decimalValue()) + " s over their rows.");
    }

    /** Every digit, with commas between the thousands. */
    public static String grouped(BigDecimal value) {
        return String.format(Locale.ROOT, "%,." + Math.max(0, value.scale()) + "f", value);
    }

    /** The numbers padded to one width, with their decimal points in line. */
    public static List<String> onTheirPoints(List<String> numbers) {
        int before = numbers.stream().mapToInt(Figures::point).max().orElse(0);
        int after = numbers.stream()
                .mapToInt(number -> number.length() - point(number))
                .max()
                .orElse(0);
        return numbers.stream()
                .map(number -> " ".repeat(before - point(number))
                        + number
                        + " ".repeat(after - number.length() + point(number)))
                .toList();
    }

    /** Every digit, and no exponent. */
    static String plain(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(Figures::plain).collect(Collectors.joining(", "));
        }
        return value.isNumber() ? value.decimalValue().toPlainString() : value.asText();
    }

    static String epsilon(JsonNode cost, RoundingMode rounding) {
        return cost.path("epsilon")
                .decimalValue()
                .round(new MathContext(12, rounding))
                .stripTrailingZeros()
                .toPlainString();
    }

    static String delta(JsonNode cost, RoundingMode rounding) {
        BigDecimal delta = cost.path("delta")
                .decimalValue()
                .round(new MathContext(3, rounding))
                .stripTrailingZeros();
        return delta.signum() == 0
                ? "0"
                : String.format(Locale.ROOT, "%." + (delta.precision() - 1) + "e", delta)
                        .replace("e-0", "e-");
    }

    private static int point(String number) {
        return number.contains(".") ? number.indexOf('.') : number.length();
    }
}
