package io.sotto.model;

import static io.sotto.model.ModelException.invalid;
import static io.sotto.model.ModelException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Spelling;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The column to predict.
 *
 * @param number how a linear model scales it
 * @param positive the stored values that a logistic model takes as positive
 */
record Label(Column column, Optional<Feature.Scaled> number, SortedSet<Long> positive) {
    static Label ofNumber(Column column) {
        Range range = Range.of(column.type())
                .filter(any -> !(column.type() instanceof ColumnType.Date))
                .orElseThrow(() -> invalid("A linear model predicts a number, and " + quote(column.name())
                        + " is not one. For a category, use the kind logistic."));
        return new Label(column, Optional.of(new Feature.Scaled(column, range, true)), new TreeSet<>());
    }

    static Label ofClasses(Column column, Optional<List<JsonNode>> named) {
        Range range = classes(column);
        SortedSet<Long> positive = new TreeSet<>();
        if (named.isPresent()) {
            Map<String, Long> byName = names(column.type());
            named.get().forEach(value -> positive.add(stored(column, range, byName, value)));
        } else if (range.most() - range.least() == 1 && !(column.type() instanceof ColumnType.Category)) {
            positive.add(range.most());
        } else {
            throw invalid("Give positive: the value of " + quote(column.name()) + " to predict, or a list of them. "
                    + advice("", column, range));
        }
        return new Label(column, Optional.empty(), positive);
    }

    char code(long stored) {
        if (number.isPresent()) {
            return number.get().code(stored);
        }
        return (char) (positive.contains(stored) ? 1 : 0);
    }

    double value(char code) {
        return number.isPresent() ? number.get().value(code) : code;
    }

    ArrayNode positiveJson() {
        ArrayNode values = ModelJson.object().arrayNode();
        for (long stored : positive) {
            if (column.type() instanceof ColumnType.Category category) {
                values.add(category.values().get((int) stored));
            } else if (column.type() instanceof ColumnType.Bool) {
                values.add(stored == 1);
            } else {
                values.add(stored);
            }
        }
        return values;
    }

    private static Range classes(Column column) {
        if (column.type() instanceof ColumnType.Category category) {
            return new Range(0, category.values().size() - 1L, 0);
        } else if (column.type() instanceof ColumnType.Int || column.type() instanceof ColumnType.Bool) {
            return Range.of(column.type()).orElseThrow();
        }
        throw invalid("A logistic model predicts a category, a boolean or an integer, and " + quote(column.name())
                + " is none of those. For a decimal, use the kind linear.");
    }

    private static Map<String, Long> names(ColumnType type) {
        Map<String, Long> names = new HashMap<>();
        if (type instanceof ColumnType.Category category) {
            for (int index = 0; index < category.values().size(); index++) {
                names.put(Spelling.fold(category.values().get(index)), (long) index);
            }
        } else if (type instanceof ColumnType.Bool) {
            names.putAll(Map.of("true", 1L, "yes", 1L, "1", 1L, "false", 0L, "no", 0L, "0", 0L));
        }
        return names;
    }

    private static long stored(Column column, Range range, Map<String, Long> byName, JsonNode value) {
        if (!value.isTextual() && !value.isBoolean() && !value.isIntegralNumber()) {
            throw invalid("positive must be text, a whole number, true or false, or a list of those.");
        }
        String text = Spelling.fold(value.asText());
        Long stored = byName.get(text);
        if (column.type() instanceof ColumnType.Int && text.matches("-?[0-9]{1,19}")) {
            BigInteger whole = new BigInteger(text);
            stored = whole.bitLength() < Long.SIZE ? Long.valueOf(whole.longValue()) : null;
        }
        if (stored == null || stored < range.least() || stored > range.most()) {
            throw invalid(quote(value.asText()) + " is not a value of " + quote(column.name()) + ". "
                    + advice(text, column, range));
        }
        return stored;
    }

    private static String advice(String word, Column column, Range range) {
        if (column.type() instanceof ColumnType.Category category) {
            return Fields.advice(word, category.values());
        }
        return column.type() instanceof ColumnType.Bool
                ? "Choose true or false."
                : "Choose from " + range.least() + " to " + range.most() + ".";
    }
}
