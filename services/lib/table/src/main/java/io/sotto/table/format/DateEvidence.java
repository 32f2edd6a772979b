package io.sotto.table.format;

import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import io.sotto.table.cell.DateStyle;
import io.sotto.table.source.Setting;
import io.sotto.table.source.SourceException;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out the order of day, month and year from the cells of date columns. */
final class DateEvidence {
    private static final Pattern YEAR_FIRST = Pattern.compile("\\d{4}[-/].*");

    private final Votes<DateStyle> order = new Votes<>(DateStyle.DMY, DateStyle.MDY);
    private final Votes<Boolean> yearFirst = new Votes<>(true, false);
    private long dates;
    private long serials;
    private String firstSerial = "";

    void add(String cell, long line, Column column) {
        if (!(column.type() instanceof ColumnType.Date bounds) || cell.isEmpty()) {
            return;
        }
        if (DateStyle.isSerial(cell)) {
            firstSerial = serials++ == 0 ? "line %d, column '%s'".formatted(line, column.name()) : firstSerial;
            return;
        }
        dates++;
        if (YEAR_FIRST.matcher(cell).matches()) {
            return;
        }
        LocalDate dayFirst = DateStyle.DMY.read(cell, bounds);
        LocalDate monthFirst = DateStyle.MDY.read(cell, bounds);
        if (dayFirst != null && monthFirst != null) {
            if (!dayFirst.equals(monthFirst)) {
                order.doubt(line, column.name());
            }
        } else if (dayFirst != null || monthFirst != null) {
            order.add(dayFirst != null ? DateStyle.DMY : DateStyle.MDY);
        }
        boolean fitsYearLast = within(dayFirst, bounds) || within(monthFirst, bounds);
        if (within(DateStyle.YMD.read(cell, bounds), bounds) != fitsYearLast) {
            yearFirst.add(!fitsYearLast);
        }
    }

    boolean inDoubt() {
        return order.unsettled().isPresent();
    }

    DateStyle verdict() {
        if (serials > dates) {
            throw SourceException.ambiguous(
                    firstSerial
                            + " has a date written as a serial number, and programs count those from different days.",
                    Setting.DATES,
                    "excel (or excel1904) if a spreadsheet wrote it; otherwise export the dates as text");
        }
        if (yearFirst.winner().orElse(false)) {
            // Dates that are simply out of bounds look the same, so this is for the holder to say.
            throw SourceException.ambiguous(
                    "the dates have two-digit years, and fit the declared bounds best with the year first.",
                    Setting.DATES,
                    "ymd, dmy or mdy");
        }
        if (inDoubt()) {
            throw SourceException.ambiguous(
                    "%s has an ambiguous date like 03/04/2024, which could be day first or month first, %s."
                            .formatted(order.unsettled().orElseThrow(), order.reason()),
                    Setting.DATES,
                    "dmy or mdy");
        }
        return order.winner().orElse(DateStyle.EITHER);
    }

    private static boolean within(@Nullable LocalDate date, ColumnType.Date bounds) {
        return date != null && !date.isBefore(bounds.min()) && !date.isAfter(bounds.max());
    }
}
