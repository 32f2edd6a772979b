package io.sotto.table.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** Turns a sheet's cells into the text that a CSV file would have. */
final class WorkbookCells {
    /** Spreadsheets keep 15 digits; the file's further digits are binary noise. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private static final double LAST_SERIAL_DAY = 2_958_465;
    private static final Pattern BUILT_IN_DATE_FORMAT = Pattern.compile("1[4-7]|22|2[7-9]|3[0146]|5[0-8]");
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern ESCAPED_CONTROL = Pattern.compile("_x(00[01][0-9A-F])_");
    private static final Pattern DAY_OR_YEAR = Pattern.compile("[dDyY]");

    private WorkbookCells() {}

    static RawRow of(Row row, long line) {
        List<String> cells = new ArrayList<>();
        BitSet numbers = new BitSet();
        for (Cell cell : row) {
            BigDecimal number = cell == null ? null : number(cell);
            if (cell == null) {
                cells.add("");
            } else if (number == null) {
                cells.add(ESCAPED_CONTROL
                        .matcher(cell.getText())
                        .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1), 16))));
            } else if (showsDate(cell) && number.signum() > 0 && number.doubleValue() <= LAST_SERIAL_DAY) {
                cells.add(cell.asDate().toLocalDate().toString());
            } else {
                numbers.set(cells.size());
                cells.add(
                        number.scale() > 0
                                ? number.round(SHOWN_DIGITS)
                                        .stripTrailingZeros()
                                        .toPlainString()
                                : number.toString());
            }
        }
        return RawRow.ofGrid(line, cells, numbers);
    }

    private static @Nullable BigDecimal number(Cell cell) {
        return cell.getType() != CellType.ERROR
                        && cell.getValue() instanceof BigDecimal number
                        && Math.abs(number.scale()) < 400
                ? number
                : null;
    }

    private static boolean showsDate(Cell cell) {
        String format = cell.getDataFormatString();
        return BUILT_IN_DATE_FORMAT
                        .matcher(String.valueOf(cell.getDataFormatId()))
                        .matches()
                || (format != null
                        && DAY_OR_YEAR
                                .matcher(FORMAT_LITERALS.matcher(format).replaceAll(""))
                                .find());
    }
}
