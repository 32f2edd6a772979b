package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers as people read them. */
final class Figures {
    private static final MathContext SHOWN = new MathContext(6);

    private Figures() {}

    /** Every digit, and no exponent. */
    static String plain(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(Figures::plain).collect(Collectors.joining(", "));
        }
        return value.isNumber() ? value.decimalValue().toPlainString() : value.asText();
    }

    static String epsilon(JsonNode cost) {
        return cost.path("epsilon")
                .decimalValue()
                .round(new MathContext(12))
                .stripTrailingZeros()
                .toPlainString();
    }

    static String delta(JsonNode cost) {
        BigDecimal delta = cost.path("delta").decimalValue().round(SHOWN).stripTrailingZeros();
        return delta.signum() == 0
                ? "0"
                : String.format(Locale.ROOT, "%." + Math.min(2, delta.precision() - 1) + "e", delta)
                        .replace("e-0", "e-");
    }

    static String cost(JsonNode cost) {
        return "epsilon " + epsilon(cost) + ", delta " + delta(cost);
    }

    /** Up to {@code width} blocks, in eighths. */
    static String bar(double fraction, int width) {
        int eighths = (int) Math.round(8 * width * Math.max(0, Math.min(1, fraction)));
        return "█".repeat(eighths / 8)
                + " ▏▎▍▌▋▊▉".substring(eighths % 8, eighths % 8 + 1).strip();
    }
}
