package io.sotto.table.format;

import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Spelling;
import io.sotto.table.cell.DateStyle;
import io.sotto.table.cell.DecimalMark;
import io.sotto.table.source.RawRow;
import io.sotto.table.source.Setting;
import io.sotto.table.source.Settings;
import io.sotto.table.source.Source;
import io.sotto.table.source.SourceException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table's columns as its own shape shows them, for when there is no dataset file yet.
 *
 * @param names the header's cells, some perhaps blank; all blank if there is no header
 */
public record Headings(Settings settings, List<String> names) {
    /** Wide enough for most dates, yet narrow enough to give every two-digit year one century. */
    public static final ColumnType.Date ASSUMED_DATES =
            new ColumnType.Date(LocalDate.of(1950, 1, 1), LocalDate.of(2049, 12, 31));

    public static Headings find(Source source, Settings known) {
        List<Head> all = Head.of(source, source.candidates(known));
        // Beside a table, a sheet of one column is a page of notes.
        List<Head> wide = all.stream()
                .filter(head -> !head.settings().has(Setting.SHEET) || usualWidth(head) > 1)
                .toList();
        List<Head> heads = wide.isEmpty() ? all : wide;
        Head.requireOneSheet(heads);
        Head head = heads.stream()
                .max(Comparator.comparingDouble(Headings::regularity))
                .orElseThrow(() -> new SourceException("empty, so there is nothing to describe."));
        int width = usualWidth(head);
        List<RawRow> rows = head.rows().stream()
                .filter(row -> row.isGrid() || row.cells().size() == width)
                .toList();
        int filled = rows.stream().mapToInt(RawRow::filledWidth).max().orElseThrow();
        RawRow first = head.settings().has(Setting.SKIP)
                ? head.rows().get(0)
                : head.rows().stream()
                        .filter(row -> isFull(row, filled))
                        .findFirst()
                        .orElse(rows.get(0));
        boolean isHeader = head.settings().has(Setting.HEADER)
                ? head.settings().isOn(Setting.HEADER)
                : looksLikeHeader(first, rows);
        return isHeader
                ? new Headings(
                        head.withHeader(first),
                        first.cells().stream().map(Spelling::trim).toList())
                : new Headings(
                        head.withoutHeader(),
                        IntStream.range(0, filled).mapToObj(i -> "").toList());
    }

    /** The share of rows that have the usual width. A separator that splits nothing wins only over erratic ones. */
    private static double regularity(Head head) {
        int width = usualWidth(head);
        double share = head.rows().stream()
                        .filter(row -> row.cells().size() == width && row.flaw() == null)
                        .count()
                / (double) head.rows().size();
        // Width breaks ties, as when decimal commas make the comma look like a separator too.
        return width == 1 ? 0.3 : share + width / 1e6;
    }

    private static int usualWidth(Head head) {
        return head.rows().stream()
                .collect(Collectors.groupingBy(
                        row -> row.cells().size(),
                        () -> new TreeMap<>(Comparator.<Integer>reverseOrder()),
                        Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** A title fills few of its cells. */
    private static boolean isFull(RawRow row, int width) {
        long filled = row.cells().stream().filter(cell -> !cell.isBlank()).count();
        return 2 * filled > width || (row.filledWidth() == width && 2 * filled == width);
    }

    /** Most headings are words, and none comes back as a value of its column. */
    private static boolean looksLikeHeader(RawRow first, List<RawRow> rows) {
        boolean wordAboveValues = false;
        boolean anyValue = false;
        for (int i = 0; i < first.cells().size(); i++) {
            int position = i;
            String heading = Spelling.trim(first.cell(i));
            List<String> below = rows.stream()
                    .filter(row -> row.line() > first.line())
                    .map(row -> Spelling.trim(row.cell(position)))
                    .toList();
            anyValue |= isValue(heading)
                    || (!heading.isEmpty()
                            && below.stream().filter(heading::equals).count() > 1);
            wordAboveValues |= heading.length() > 2
                    && !isValue(heading)
                    && !below.isEmpty()
                    && below.stream().allMatch(Headings::isValue);
        }
        return wordAboveValues || !anyValue;
    }

    private static boolean isValue(String cell) {
        return DecimalMark.isNumber(cell) || DateStyle.isDate(cell, ASSUMED_DATES);
    }
}
