package io.sotto.model;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.core.learning.Example;
import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import java.math.BigDecimal;
import java.util.List;

/** How one declared column becomes columns of a model. Each cell has a 16-bit code, from public facts and itself alone. */
sealed interface Feature {
    static boolean canUse(Column column) {
        return column.type() instanceof ColumnType.Category
                || Range.of(column.type()).isPresent();
    }

    /** Numbers run from -1 to 1 if {@code centred}, and otherwise from 0 to 1. */
    static Feature of(Column column, boolean centred) {
        if (column.type() instanceof ColumnType.Category category) {
            return new OneHot(column, category.values());
        }
        return new Scaled(
                column,
                Range.of(column.type())
                        .orElseThrow(() -> ModelException.invalid(ModelException.quote(column.name())
                                + " is an id or text, which has no public bounds and cannot be a feature. Remove it.")),
                centred);
    }

    Column column();

    int width();

    /** The code of a value in grid units, or of a category's index. */
    char code(long stored);

    char missingCode();

    void set(Example row, int feature, char code);

    ObjectNode describe();

    /** A missing value is the middle of the range. */
    record Scaled(Column column, Range range, boolean centred) implements Feature {
        /** Even, so that the middle has a code. */
        private static final int TOP_CODE = 65534;

        @Override
        public int width() {
            return 1;
        }

        @Override
        public char code(long stored) {
            return range.least() == range.most() ? missingCode() : (char) Math.round(range.fraction(stored) * TOP_CODE);
        }

        @Override
        public char missingCode() {
            return TOP_CODE / 2;
        }

        @Override
        public void set(Example row, int feature, char code) {
            row.set(feature, 0, value(code));
        }

        double value(char code) {
            double fraction = code * (1.0 / TOP_CODE);
            return centred ? 2 * fraction - 1 : fraction;
        }

        /** What one original unit adds to the score, at this weight. */
        BigDecimal slope(BigDecimal weight) {
            return range.perUnit(centred ? weight : weight.divide(BigDecimal.valueOf(2)));
        }

        /** What the value 0 would add to the score, at this weight. */
        BigDecimal offset(BigDecimal weight) {
            BigDecimal atMiddle = centred ? BigDecimal.ZERO : weight.divide(BigDecimal.valueOf(2));
            return atMiddle.subtract(slope(weight).multiply(range.middle()));
        }

        @Override
        public ObjectNode describe() {
            String type = column.type() instanceof ColumnType.Bool ? "boolean" : "number";
            return ModelJson.object()
                    .put("name", column.name())
                    .put("type", column.type() instanceof ColumnType.Date ? "date" : type)
                    .put("min", ModelJson.plain(range.min()))
                    .put("max", ModelJson.plain(range.max()))
                    .put("missing", ModelJson.plain(range.middle()));
        }
    }

    /** A missing value sets none of the columns. */
    record OneHot(Column column, List<String> values) implements Feature {
        @Override
        public int width() {
            return values.size();
        }

        @Override
        public char code(long stored) {
            return stored >= 0 && stored < width() ? (char) stored : missingCode();
        }

        /** Every method's limit on coefficients is far below this. */
        @Override
        public char missingCode() {
            return Character.MAX_VALUE;
        }

        @Override
        public void set(Example row, int feature, char code) {
            boolean missing = code == missingCode();
            row.set(feature, missing ? 0 : code, missing ? 0 : 1);
        }

        @Override
        public ObjectNode describe() {
            return ModelJson.object().put("name", column.name()).put("type", "category");
        }
    }
}
