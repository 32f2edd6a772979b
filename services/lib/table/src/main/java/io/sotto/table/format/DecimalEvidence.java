package io.sotto.table.format;

import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import io.sotto.table.cell.DecimalMark;
import io.sotto.table.source.Setting;
import io.sotto.table.source.Settings;
import io.sotto.table.source.SourceException;
import java.math.BigDecimal;

/** Works out the decimal mark from the cells of numeric columns. */
final class DecimalEvidence {
    private final Votes<DecimalMark> votes = new Votes<>(DecimalMark.POINT, DecimalMark.COMMA);
    private final Votes<DecimalMark> hints = new Votes<>(DecimalMark.POINT, DecimalMark.COMMA);
    private final boolean commaSeparated;

    DecimalEvidence(Settings settings) {
        this.commaSeparated =
                settings.get(Setting.SEPARATOR).filter("comma"::equals).isPresent();
    }

    void add(String cell, long line, Column column) {
        boolean whole = column.type() instanceof ColumnType.Int;
        if (!(whole || column.type() instanceof ColumnType.Decimal)
                || (cell.indexOf('.') < 0 && cell.indexOf(',') < 0)) {
            return;
        }
        BigDecimal byPoint = DecimalMark.POINT.read(cell);
        BigDecimal byComma = DecimalMark.COMMA.read(cell);
        if (byPoint != null && byComma != null) {
            votes.doubt(line, column.name());
            boolean hasPoint = cell.indexOf('.') >= 0;
            if (commaSeparated && hasPoint) {
                // Where the decimal mark is a comma, programs separate cells by something else.
                hints.add(DecimalMark.POINT);
            } else if (whole
                    && (hasPoint ? byPoint : byComma).stripTrailingZeros().scale() > 0) {
                hints.add(hasPoint ? DecimalMark.COMMA : DecimalMark.POINT);
            }
        } else if (byPoint != null || byComma != null) {
            votes.add(byPoint != null ? DecimalMark.POINT : DecimalMark.COMMA);
        }
    }

    boolean inDoubt() {
        return votes.unsettled().isPresent()
                && (votes.total() > 0 || hints.winner().isEmpty());
    }

    DecimalMark verdict() {
        if (inDoubt()) {
            throw SourceException.ambiguous(
                    "%s has a number like 1.234 or 1,234, where the mark could start decimals or group thousands, %s."
                            .formatted(votes.unsettled().orElseThrow(), votes.reason()),
                    Setting.DECIMAL,
                    "point or comma");
        }
        DecimalMark usual = commaSeparated && votes.total() == 0 ? DecimalMark.POINT : DecimalMark.EITHER;
        return votes.winner().or(hints::winner).orElse(usual);
    }
}
