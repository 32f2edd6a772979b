package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A column of an answer that has intervals, as "value ± margin" with the digits that its noise justifies. */
final class NoisyColumn {
    private static final MathContext UNBOUNDED_DIGITS = new MathContext(3);

    private final List<JsonNode> values;
    private final List<Optional<Estimate>> estimates;

    NoisyColumn(List<JsonNode> values, JsonNode intervals) {
        this.values = values;
        List<Optional<Estimate>> exact = IntStream.range(0, values.size())
                .mapToObj(row -> estimate(values.get(row), intervals.path(row)))
                .toList();
        int finest = exact.stream()
                .flatMap(Optional::stream)
                .mapToInt(Estimate::places)
                .max()
                .orElse(0);
        // One place more than its own lets rows of about the same margin look alike.
        this.estimates = exact.stream()
                .map(cell -> cell.map(each -> each.roundedTo(Math.min(finest, each.places() + 1))))
                .toList();
    }

    /** Of one width, with the decimal points and the signs ± in line. */
    List<String> cells() {
        List<String> numbers = Figures.onTheirPoints(
                IntStream.range(0, values.size()).mapToObj(this::number).toList());
        List<String> margins = Figures.onTheirPoints(estimates.stream()
                .map(cell ->
                        cell.map(each -> Figures.grouped(each.shownMargin())).orElse("?"))
                .toList());
        return IntStream.range(0, values.size())
                .mapToObj(row -> numbers.get(row)
                        + (values.get(row).isNumber()
                                ? " ± " + margins.get(row)
                                : " ".repeat(3 + margins.get(row).length())))
                .toList();
    }

    boolean isNegativeWithinNoise() {
        return estimates.stream().flatMap(Optional::stream).anyMatch(Estimate::isNegativeWithinNoise);
    }

    boolean hasUnbounded() {
        return IntStream.range(0, values.size())
                .anyMatch(
                        row -> values.get(row).isNumber() && estimates.get(row).isEmpty());
    }

    private String number(int row) {
        JsonNode value = values.get(row);
        if (!value.isNumber()) {
            return value.isNull() ? "NULL" : Figures.plain(value);
        }
        BigDecimal unbounded = value.decimalValue();
        return Figures.grouped(estimates
                .get(row)
                .map(Estimate::value)
                .orElse(unbounded.scale() > 0 ? unbounded.round(UNBOUNDED_DIGITS) : unbounded));
    }

    private static Optional<Estimate> estimate(JsonNode value, JsonNode interval) {
        return value.isNumber()
                        && interval.path(0).isNumber()
                        && interval.path(1).isNumber()
                ? Optional.of(new Estimate(
                        value.decimalValue(),
                        interval.get(0).decimalValue(),
                        interval.get(1).decimalValue()))
                : Optional.empty();
    }
}
