package io.sotto.table.source;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook, streamed. A formula gives the value that was saved with it. */
record WorkbookSource(Path file) implements Source {
    /** The workbook's distinct texts are the one part that is held in memory. */
    private static final long MAX_SHARED_TEXT_BYTES = 128 << 20;

    /** Spreadsheets keep 15 digits; the file's further digits are binary noise. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private static final double LAST_SERIAL_DAY = 2_958_465;
    private static final Pattern BUILT_IN_DATE_FORMAT = Pattern.compile("1[4-7]|22|2[7-9]|3[0146]|5[0-8]");
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern ESCAPED_CONTROL = Pattern.compile("_x(00[01][0-9A-F])_");
    private static final Pattern DAY_OR_YEAR = Pattern.compile("[dDyY]");

    @Override
    public String kind() {
        return "xlsx";
    }

    @Override
    public List<Settings> candidates(Settings known) {
        if (known.has(Setting.SHEET)) {
            return List.of(known);
        }
        try (ReadableWorkbook workbook = workbook()) {
            return workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .map(sheet -> known.with(Setting.SHEET, sheet.getName()))
                    .toList();
        } catch (IOException e) {
            throw damaged();
        }
    }

    @Override
    public RowCursor open(Settings settings) {
        String name = settings.get(Setting.SHEET).orElseThrow().strip();
        Rows rows = new Rows(workbook(), settings.skip());
        try {
            rows.start(name);
            return rows;
        } catch (SourceException e) {
            rows.close();
            throw e;
        }
    }

    private ReadableWorkbook workbook() {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.stream()
                    .anyMatch(part ->
                            part.getName().endsWith("sharedStrings.xml") && part.getSize() > MAX_SHARED_TEXT_BYTES)) {
                throw new SourceException("the workbook holds over 128 MiB of text. Save the sheet as CSV.");
            }
            boolean styled = zip.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
        } catch (SourceException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    /** The reader's own messages can quote cells, so they are not passed on. */
    private static SourceException damaged() {
        return new SourceException(
                "a zip archive, but not a readable xlsx workbook. Unpack it, or save it as xlsx or CSV.");
    }

    private static RawRow raw(Row row, long line) {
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

    private static final class Rows implements RowCursor {
        private final ReadableWorkbook workbook;
        private final int skip;
        private long line;
        private Iterator<Row> rows = List.<Row>of().iterator();

        Rows(ReadableWorkbook workbook, int skip) {
            this.workbook = workbook;
            this.skip = skip;
        }

        void start(String name) {
            Sheet sheet = workbook.getSheets()
                    .filter(candidate -> candidate.getName().strip().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> SourceException.ambiguous(
                            "there is no sheet '" + name + "'.",
                            Setting.SHEET,
                            "one of " + workbook.getSheets().map(Sheet::getName).toList()));
            try {
                rows = sheet.openStream().iterator();
            } catch (IOException | RuntimeException e) {
                throw damaged();
            }
        }

        @Override
        public @Nullable RawRow next() {
            try {
                while (rows.hasNext()) {
                    Row stored = rows.next();
                    // Row numbers are optional in the file.
                    line = Math.max(line + 1, stored.getRowNum());
                    RawRow row = raw(stored, line);
                    if (line > skip && row.filledWidth() > 0) {
                        return row;
                    }
                }
                return null;
            } catch (RuntimeException e) {
                throw damaged();
            }
        }

        @Override
        public void close() {
            try {
                workbook.close();
            } catch (IOException e) {
                throw Location.unreadable(e);
            }
        }
    }
}
