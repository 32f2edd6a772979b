package io.sotto.table.format;

import io.sotto.dataset.Column;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.Spelling;
import io.sotto.dataset.Typography;
import io.sotto.table.source.RawRow;
import io.sotto.table.source.SourceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which cell of a row holds each declared column. */
public final class Layout {
    private static final int ABSENT = -1;
    private static final int TWICE = -2;

    private final List<String> headings;
    private final int fewestCells;
    private final int[] positions;

    private Layout(List<String> headings, int fewestCells, int[] positions) {
        this.headings = headings.stream().map(Spelling::trim).toList();
        this.fewestCells = fewestCells;
        this.positions = positions;
    }

    /** Whether a heading could name one of the dataset's columns. */
    public static Predicate<String> headingsOf(Dataset dataset) {
        Set<String> keys = dataset.columns().stream()
                .flatMap(column -> Stream.of(key(column.source()), key(column.name())))
                .collect(Collectors.toSet());
        return heading -> keys.contains(key(heading));
    }

    /** For a file with no header: the declared columns in order. */
    static Layout inOrder(Dataset dataset) {
        int width = dataset.columns().size();
        return new Layout(
                dataset.columns().stream().map(Column::source).toList(),
                width,
                IntStream.range(0, width).toArray());
    }

    static Layout underHeader(Dataset dataset, RawRow header) {
        int[] positions = positions(dataset, header);
        for (int i = 0; i < positions.length; i++) {
            String source = dataset.columns().get(i).source();
            if (positions[i] == TWICE) {
                throw new SourceException("the header has '" + source + "' twice. Rename the one that is not meant.");
            }
        }
        List<String> absent = IntStream.range(0, positions.length)
                .filter(i -> positions[i] == ABSENT)
                .mapToObj(i -> dataset.columns().get(i).source())
                .toList();
        if (!absent.isEmpty()) {
            // A line that names none of the columns may be a person's row, which no message may quote.
            List<String> spare = absent.size() == positions.length
                    ? List.of()
                    : header.cells().stream()
                            .filter(headingsOf(dataset).negate())
                            .toList();
            throw new SourceException(
                    "the header%s has no column %s. Rename the heading, or give it as the column's 'source' in the dataset file."
                            .formatted(
                                    header.line() > 0 ? " on line " + header.line() : "",
                                    withNearNames(absent, spare)));
        }
        return new Layout(header.cells(), header.filledWidth(), positions);
    }

    /** How many of the declared columns this row names. */
    static int namedColumns(Dataset dataset, RawRow row) {
        return (int) IntStream.of(positions(dataset, row))
                .filter(position -> position != ABSENT)
                .count();
    }

    public int position(int column) {
        return positions[column];
    }

    /** Whether the row's cells line up with the headings. Blank cells at its end do no harm. */
    boolean fits(RawRow row) {
        return row.isGrid()
                || (row.cells().size() >= fewestCells
                        && (row.cells().size() <= headings.size() || row.filledWidth() <= headings.size()));
    }

    /** Whether the row is the header again, as where exports were joined. */
    boolean isHeader(RawRow row) {
        for (int position : positions) {
            if (!Spelling.trim(row.cell(position)).equalsIgnoreCase(headings.get(position))) {
                return false;
            }
        }
        return true;
    }

    private static int[] positions(Dataset dataset, RawRow header) {
        Map<String, Integer> byKey = new HashMap<>();
        for (int i = 0; i < header.cells().size(); i++) {
            byKey.merge(key(header.cell(i)), i, (first, second) -> TWICE);
        }
        Set<String> sources =
                dataset.columns().stream().map(column -> key(column.source())).collect(Collectors.toSet());
        return dataset.columns().stream()
                .mapToInt(column -> byKey.getOrDefault(
                        key(column.source()),
                        sources.contains(key(column.name())) ? ABSENT : byKey.getOrDefault(key(column.name()), ABSENT)))
                .toArray();
    }

    private static String withNearNames(List<String> absent, List<String> spare) {
        return absent.stream()
                .limit(10)
                .map(name -> "'" + name + "'"
                        + Spelling.nearest(name, spare)
                                .map(near -> " (is it '" + near + "'?)")
                                .orElse(""))
                .collect(Collectors.joining(", "));
    }

    private static String key(String heading) {
        return Spelling.fold(Typography.plain(heading));
    }
}
