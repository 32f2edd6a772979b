package io.sotto.table.format;

import io.sotto.dataset.Column;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.Spelling;
import io.sotto.table.source.RawRow;
import io.sotto.table.source.Setting;
import io.sotto.table.source.Settings;
import io.sotto.table.source.Source;
import io.sotto.table.source.SourceException;
import java.util.Set;
import java.util.stream.Collectors;

/** Completes a table's settings from its content. With complete settings, such as pinned ones, it reads no row. */
public final class FormatDetector {
    /** Reading goes on past this many rows only while a number or date is in doubt. */
    private static final int SAMPLE_ROWS = 100_000;

    private FormatDetector() {}

    public static Settings complete(Dataset dataset, Source source, Settings known) {
        if (!known.get(Setting.KIND).orElse(source.kind()).equals(source.kind())) {
            throw new SourceException("this is %s, but its settings are for %s."
                    .formatted(source.kind(), known.get(Setting.KIND).orElseThrow()));
        }
        Settings settings = new HeaderSearch(dataset).search(source, known.with(Setting.KIND, source.kind()));
        boolean needsMark = !settings.has(Setting.DECIMAL);
        boolean needsDates = !settings.has(Setting.DATES);
        if (!needsMark && !needsDates) {
            return settings;
        }
        DecimalEvidence marks = new DecimalEvidence(settings);
        DateEvidence dates = new DateEvidence();
        Set<String> missing = dataset.missing().stream().map(Spelling::fold).collect(Collectors.toSet());
        try (DataRows rows = new DataRows(dataset, source, settings, (flaw, line) -> {})) {
            long seen = 0;
            for (RawRow row = rows.next(); row != null; row = rows.next()) {
                for (int i = 0; i < dataset.columns().size(); i++) {
                    Column column = dataset.columns().get(i);
                    int position = rows.layout().position(i);
                    String cell = Spelling.trim(row.cell(position));
                    if (missing.isEmpty() || !missing.contains(Spelling.fold(cell))) {
                        dates.add(cell, row.line(), column);
                        if (!row.isTyped(position)) {
                            marks.add(cell, row.line(), column);
                        }
                    }
                }
                if (++seen >= SAMPLE_ROWS && !(needsMark && marks.inDoubt()) && !(needsDates && dates.inDoubt())) {
                    break;
                }
            }
        }
        settings = needsMark ? settings.with(Setting.DECIMAL, marks.verdict()) : settings;
        return needsDates ? settings.with(Setting.DATES, dates.verdict()) : settings;
    }
}
