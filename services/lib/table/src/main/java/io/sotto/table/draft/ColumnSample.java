package io.sotto.table.draft;

import com.fasterxml.jackson.databind.node.TextNode;
import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Spelling;
import io.sotto.table.cell.CellReader;
import io.sotto.table.cell.DateStyle;
import io.sotto.table.cell.DecimalMark;
import io.sotto.table.format.Headings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The distinct cells of one column, and the declaration that they suggest. */
final class ColumnSample {
    private static final int MOST_DISTINCT = 5_000;
    private static final int LONGEST_CELL = 100;
    private static final int MOST_CATEGORIES = 60;
    private static final int MOST_DECIMALS = 6;
    private static final int DIGITS_IN_A_LONG = 18;
    private static final Set<String> MISSING_WORDS = Set.of("?", "na", "n/a", "#n/a", "nan", "null", "\\n", "-", ".");
    private static final Pattern ID_NAME = Pattern.compile("(.*_)?([pu]?id|uuid|ssn|mrn|e_?mail)|id_.*");
    private static final Pattern PERSON_NAME = Pattern.compile("patient|person|user|customer|visitor|subject|member");
    private static final Pattern CODE = Pattern.compile("0\\d+|\\d{19,}");

    private record Cell(String text, boolean typed) {}

    private final String name;
    private final Map<Cell, Long> counts = new HashMap<>();
    private final Set<String> missingWords = new TreeSet<>();

    ColumnSample(String name) {
        this.name = name;
    }

    void add(String cell, boolean typed) {
        String text = Spelling.trim(cell);
        if (MISSING_WORDS.contains(Spelling.fold(text))) {
            missingWords.add(text);
        } else if (!text.isEmpty()) {
            Cell key = new Cell(text.substring(0, Math.min(text.length(), LONGEST_CELL)), typed);
            if (counts.size() < MOST_DISTINCT || counts.containsKey(key)) {
                counts.merge(key, 1L, Long::sum);
            }
        }
    }

    Set<String> missingWords() {
        return missingWords;
    }

    /** The kind of column, with bounds that mean nothing yet. */
    ColumnType roughType() {
        if (ID_NAME.matcher(name).matches() || PERSON_NAME.matcher(name).matches()) {
            return new ColumnType.Id();
        }
        CellReader truths = new CellReader(new ColumnType.Bool(), List.of(), DecimalMark.EITHER, DateStyle.EITHER);
        if (share(cell -> truths.read(cell, false).value() != null) == 1 && share(DecimalMark::isNumber) < 1) {
            return new ColumnType.Bool();
        }
        if (share(cell -> DateStyle.isDate(cell, Headings.ASSUMED_DATES)
                        && (!DecimalMark.isNumber(cell) || name.contains("date")))
                >= 0.9) {
            return Headings.ASSUMED_DATES;
        }
        boolean numeric = share(DecimalMark::isNumber) >= 0.9 && share(CODE.asMatchPredicate()) == 0;
        return numeric ? new ColumnType.Int(0, 0) : new ColumnType.Text();
    }

    /** The keys of the column's declaration. Bounds are widened to round figures, so they are nobody's value. */
    String declaration(DecimalMark mark, DateStyle dates) {
        ColumnType type = roughType();
        if (type instanceof ColumnType.Int) {
            return numbers(mark);
        } else if (type instanceof ColumnType.Date) {
            return dates(dates);
        } else if (type instanceof ColumnType.Text) {
            return words();
        }
        return type instanceof ColumnType.Id ? "type: id" : "type: boolean";
    }

    static String quoted(String text) {
        return TextNode.valueOf(text).toString();
    }

    private String numbers(DecimalMark mark) {
        List<BigDecimal> numbers = counts.keySet().stream()
                .map(cell -> (cell.typed() ? DecimalMark.POINT : mark).read(cell.text()))
                .filter(Objects::nonNull)
                .map(BigDecimal::stripTrailingZeros)
                .toList();
        BigDecimal min = roundUp(numbers.stream()
                        .reduce(BigDecimal.ZERO, BigDecimal::min)
                        .negate())
                .negate();
        BigDecimal max = roundUp(numbers.stream().reduce(BigDecimal.ONE, BigDecimal::max));
        int room = DIGITS_IN_A_LONG - Math.max(min.precision(), max.precision());
        if (room < 0) {
            return "type: text";
        }
        int scale = Math.min(
                Math.min(MOST_DECIMALS, room),
                numbers.stream().mapToInt(BigDecimal::scale).max().orElse(0));
        String bounds = "min: " + min + ", max: " + max;
        return scale > 0 ? "type: decimal, " + bounds + ", scale: " + scale : "type: integer, " + bounds;
    }

    private static BigDecimal roundUp(BigDecimal magnitude) {
        BigDecimal power = magnitude.signum() == 0 ? BigDecimal.ZERO : BigDecimal.ONE;
        while (power.compareTo(magnitude) < 0 && power.precision() <= DIGITS_IN_A_LONG) {
            power = power.multiply(BigDecimal.TEN);
        }
        return power;
    }

    private String dates(DateStyle style) {
        List<Integer> decades = counts.keySet().stream()
                .map(cell -> style.read(cell.text(), Headings.ASSUMED_DATES))
                .filter(Objects::nonNull)
                .map(date -> date.getYear() / 10 * 10)
                .sorted()
                .toList();
        return decades.isEmpty()
                ? "type: text"
                : "type: date, min: %s, max: %s"
                        .formatted(
                                LocalDate.of(Math.max(1, decades.get(0)), 1, 1),
                                LocalDate.of(decades.get(decades.size() - 1) + 9, 12, 31));
    }

    private String words() {
        Map<String, String> commonest = new HashMap<>();
        counts.entrySet().stream()
                .sorted(Map.Entry.<Cell, Long>comparingByValue()
                        .reversed()
                        .thenComparing(entry -> entry.getKey().text()))
                .map(entry -> entry.getKey().text())
                .forEach(text -> commonest.putIfAbsent(Spelling.fold(text), Spelling.composed(text)));
        boolean few = !commonest.isEmpty() && commonest.size() <= MOST_CATEGORIES && 2L * commonest.size() <= total();
        if (!few || share(text -> text.length() >= LONGEST_CELL || !DatasetDraft.isPrintable(text)) > 0) {
            return "type: text";
        }
        return commonest.values().stream()
                .sorted(Comparator.comparing(Spelling::fold))
                .map(ColumnSample::quoted)
                .collect(Collectors.joining(", ", "type: category, values: [", "]"));
    }

    private double share(Predicate<String> test) {
        long passing = counts.entrySet().stream()
                .filter(entry -> test.test(entry.getKey().text()))
                .mapToLong(Map.Entry::getValue)
                .sum();
        return passing / (double) Math.max(1, total());
    }

    private long total() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
