package io.sotto.table.cell;

import io.sotto.dataset.ColumnType;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** How to read dates that do not explain themselves. Every style reads 2024-01-31 and 31 Jan 2024. */
public enum DateStyle {
    DMY,
    MDY,
    /** For two-digit years, as in 24/01/31. */
    YMD,
    /** Reads a date only if day-first and month-first cannot give different days. */
    EITHER,
    /** As {@link #EITHER}, and a bare number is a spreadsheet's count of days. */
    EXCEL,
    /** As {@link #EXCEL}, for workbooks that count from 1904. */
    EXCEL1904;

    /** The date that a trimmed cell spells, or null. The public bounds give a two-digit year its century. */
    public @Nullable LocalDate read(String text, ColumnType.Date bounds) {
        if (this == DMY || this == MDY || this == YMD) {
            return DateSpellings.read(text, this, bounds);
        }
        if (this != EITHER && DateSpellings.isSerial(text)) {
            return DateSpellings.ofSerial(text, this == EXCEL1904);
        }
        LocalDate dayFirst = DMY.read(text, bounds);
        LocalDate monthFirst = MDY.read(text, bounds);
        if (dayFirst == null) {
            return monthFirst;
        }
        return monthFirst == null || dayFirst.equals(monthFirst) ? dayFirst : null;
    }

    /** Whether some style makes the cell a date. */
    public static boolean isDate(String text, ColumnType.Date bounds) {
        return DMY.read(text, bounds) != null || MDY.read(text, bounds) != null || YMD.read(text, bounds) != null;
    }

    /** Whether the cell could be a spreadsheet's count of days. */
    public static boolean isSerial(String text) {
        return DateSpellings.isSerial(text);
    }
}
