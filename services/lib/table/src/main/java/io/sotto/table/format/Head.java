package io.sotto.table.format;

import io.sotto.table.source.RawRow;
import io.sotto.table.source.RowCursor;
import io.sotto.table.source.Setting;
import io.sotto.table.source.Settings;
import io.sotto.table.source.Source;
import io.sotto.table.source.SourceException;
import java.util.ArrayList;
import java.util.List;

/** The first rows of a source under one way of splitting it. */
record Head(Settings settings, List<RawRow> rows) {
    private static final int ROWS = 100;
    private static final int CHARACTERS = 4 << 20;

    /** One for each way of splitting the source that gives any rows. */
    static List<Head> of(Source source, List<Settings> candidates) {
        return candidates.stream()
                .map(settings -> of(source, settings))
                .filter(head -> !head.rows().isEmpty())
                .toList();
    }

    /** Refuses to choose among sheets. */
    static void requireOneSheet(List<Head> heads) {
        List<String> sheets = heads.stream()
                .flatMap(head -> head.settings().get(Setting.SHEET).stream())
                .toList();
        if (sheets.size() > 1) {
            throw SourceException.ambiguous("several sheets could be the table.", Setting.SHEET, "one of " + sheets);
        }
    }

    /** The settings with this row as the header. */
    Settings withHeader(RawRow header) {
        return settings.with(Setting.HEADER, true).with(Setting.SKIP, Math.max(0, header.line() - 1));
    }

    /** No title is skipped by its place, since a later export could have a person's row there. */
    Settings withoutHeader() {
        boolean separatorLine = rows.get(0).line() == 1 && rows.get(0).cell(0).equalsIgnoreCase("sep=");
        return settings.with(Setting.HEADER, false).over(Settings.NONE.with(Setting.SKIP, separatorLine ? 1 : 0));
    }

    private static Head of(Source source, Settings settings) {
        List<RawRow> rows = new ArrayList<>();
        long characters = 0;
        try (RowCursor cursor = source.open(settings)) {
            for (RawRow row = cursor.next();
                    row != null && rows.size() < ROWS && characters < CHARACTERS;
                    row = cursor.next()) {
                rows.add(row);
                characters += row.cells().stream().mapToLong(String::length).sum();
            }
        }
        return new Head(settings, rows);
    }
}
