package io.sotto.table.format;

import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Dataset;
import io.sotto.table.cell.CellReader;
import io.sotto.table.cell.DateStyle;
import io.sotto.table.cell.DecimalMark;
import io.sotto.table.cell.Flaw;
import io.sotto.table.cell.Reading;
import io.sotto.table.source.RawRow;
import io.sotto.table.source.Setting;
import io.sotto.table.source.Settings;
import io.sotto.table.source.Source;
import io.sotto.table.source.SourceException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the separator or sheet, and the header, by looking for the declared columns. */
final class HeaderSearch {
    private record Match(Head head, RawRow header, int named) {}

    private final Dataset dataset;
    private final int width;

    HeaderSearch(Dataset dataset) {
        this.dataset = dataset;
        this.width = dataset.columns().size();
    }

    Settings search(Source source, Settings known) {
        List<Settings> candidates = source.candidates(known);
        if (candidates.isEmpty()) {
            throw new SourceException("the workbook has no visible sheet.");
        }
        Settings first = candidates.get(0);
        if (candidates.size() == 1 && first.has(Setting.HEADER) && first.has(Setting.SKIP)) {
            return first;
        }
        List<Head> heads = Head.of(source, candidates);
        if (heads.isEmpty()) {
            return first.over(Settings.NONE.with(Setting.HEADER, false).with(Setting.SKIP, 0));
        }
        boolean mayHaveHeader = !known.has(Setting.HEADER) || known.isOn(Setting.HEADER);
        List<Match> matches = heads.stream().map(this::bestMatch).toList();
        List<Match> full =
                matches.stream().filter(match -> match.named() == width).toList();
        if (mayHaveHeader && !full.isEmpty()) {
            Head.requireOneSheet(full.stream().map(Match::head).toList());
            Match best = full.stream()
                    .max(Comparator.comparingLong(
                            match -> fitting(match.head(), Layout.underHeader(dataset, match.header()))))
                    .orElseThrow();
            return best.head().withHeader(best.header());
        }
        Match nearest =
                matches.stream().max(Comparator.comparingInt(Match::named)).orElseThrow();
        if (mayHaveHeader
                && nearest.named() > 0
                && (2 * nearest.named() >= width || !looksLikeData(nearest.header()))) {
            // Reading under this header then fails, naming the columns that it lacks.
            return nearest.head().withHeader(nearest.header());
        }
        return withoutHeader(heads, known);
    }

    private Settings withoutHeader(List<Head> heads, Settings known) {
        Head.requireOneSheet(heads);
        Head head = heads.stream()
                .max(Comparator.comparingLong(candidate -> fitting(candidate, Layout.inOrder(dataset))))
                .orElseThrow();
        Settings settings = head.withoutHeader();
        List<RawRow> rows =
                head.rows().stream().filter(row -> row.line() > settings.skip()).toList();
        List<RawRow> fitting = rows.stream()
                .filter(row ->
                        row.filledWidth() <= width && Layout.inOrder(dataset).fits(row))
                .toList();
        String noHeader = "no line near the top names the declared columns, such as '"
                + dataset.columns().get(0).source() + "'";
        if (known.isOn(Setting.HEADER)) {
            throw SourceException.ambiguous(noHeader + ".", Setting.HEADER, "false if the file has none");
        }
        if (fitting.size() * 2 < rows.size() && fitting.size() < 3) {
            throw SourceException.ambiguous(
                    noHeader + ", and its rows do not have those " + width + " cells either. Is it the right file?",
                    Setting.SEPARATOR,
                    "its separator if that is not a comma, semicolon, tab or pipe");
        }
        Optional<RawRow> firstRow = fitting.stream().findFirst();
        if (!known.has(Setting.HEADER) && firstRow.isPresent() && !looksLikeData(firstRow.get())) {
            long line = firstRow.get().line();
            throw SourceException.ambiguous(
                    noHeader + ", yet line " + line + " looks like a header or title rather than a row.",
                    Setting.HEADER,
                    "false and 'skip' to " + line
                            + " if the columns are in the declared order; otherwise rename the headings");
        }
        return settings;
    }

    /** A stated {@code skip} says where the header is. */
    private Match bestMatch(Head head) {
        return head.rows().stream()
                .limit(head.settings().has(Setting.SKIP) ? 1 : Long.MAX_VALUE)
                .map(row -> new Match(head, row, Layout.namedColumns(dataset, row)))
                .max(Comparator.comparingInt(Match::named))
                .orElseThrow();
    }

    private static long fitting(Head head, Layout layout) {
        return head.rows().stream().filter(layout::fits).count();
    }

    /** Whether, taken in the declared order, some typed cell is readable or none is unreadable. */
    private boolean looksLikeData(RawRow row) {
        boolean unreadable = false;
        for (int i = 0; i < width; i++) {
            ColumnType type = dataset.columns().get(i).type();
            if (type instanceof ColumnType.Text || type instanceof ColumnType.Id) {
                continue;
            }
            Reading reading = new CellReader(type, dataset.missing(), DecimalMark.EITHER, DateStyle.EXCEL)
                    .read(row.cell(i), row.isTyped(i));
            if (reading.value() != null
                    || reading.flaw() == Flaw.AMBIGUOUS_NUMBER
                    || reading.flaw() == Flaw.AMBIGUOUS_DATE) {
                return true;
            }
            unreadable |= reading.flaw() != null;
        }
        return !unreadable && Layout.namedColumns(dataset, row) == 0;
    }
}
