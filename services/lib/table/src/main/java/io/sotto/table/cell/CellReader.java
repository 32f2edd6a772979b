package io.sotto.table.cell;

import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Spelling;
import io.sotto.dataset.Typography;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one column. Total: any text gives a value within the bounds, or none. Not thread-safe. */
public final class CellReader {

    private static final char UNDECODABLE = 0xFFFD;
    private static final int REMEMBERED_CELLS = 8_192;
    private static final int LONGEST_REMEMBERED = 64;
    private static final Set<String> YES =
            Set.of("true", "t", "yes", "y", "on", "ja", "wahr", "oui", "vrai", "sí", "si", "sì", "sim", "verdadero");
    private static final Set<String> NO =
            Set.of("false", "f", "no", "n", "off", "nein", "falsch", "nee", "non", "faux", "não", "falso");

    /** An accented letter in UTF-8, seen through a Western code page. */
    private static final Pattern MISDECODED = Pattern.compile("Ã[\\u00A1-\\u00BF]");

    private final DecimalMark mark;
    private final Set<String> missingWords;
    private final List<BigDecimal> missingNumbers;
    private final BiFunction<String, DecimalMark, Reading> parser;
    private final ColumnType.@Nullable Text freeText;
    private final boolean repetitive;
    private final Map<String, Reading> remembered = new HashMap<>();

    public CellReader(ColumnType type, List<String> missing, DecimalMark mark, DateStyle dates) {
        this.mark = mark;
        this.missingWords = missing.stream().map(Spelling::fold).collect(Collectors.toSet());
        this.missingNumbers = missing.stream()
                .map(DecimalMark.POINT::read)
                .filter(Objects::nonNull)
                .toList();
        this.parser = parser(type, dates);
        this.freeText = type instanceof ColumnType.Text text ? text : null;
        this.repetitive = type instanceof ColumnType.Category
                || type instanceof ColumnType.Bool
                || type instanceof ColumnType.Date;
    }

    /** Reads a cell. A {@code typed} one was stored as a number, so its decimal mark is a point in any locale. */
    public Reading read(String cell, boolean typed) {
        if (typed || !repetitive || cell.length() > LONGEST_REMEMBERED) {
            return parse(cell, typed ? DecimalMark.POINT : mark);
        }
        Reading reading = remembered.get(cell);
        if (reading == null) {
            reading = parse(cell, mark);
            if (remembered.size() < REMEMBERED_CELLS) {
                remembered.put(cell, reading);
            }
        }
        return reading;
    }

    private Reading parse(String cell, DecimalMark cellMark) {
        String text = Spelling.trim(cell);
        if (text.isEmpty() || (!missingWords.isEmpty() && missingWords.contains(Spelling.fold(text)))) {
            return Reading.MISSING;
        }
        if (text.indexOf(UNDECODABLE) >= 0
                || (freeText != null
                        && text.indexOf('Ã') >= 0
                        && MISDECODED.matcher(text).find())) {
            return new Reading(
                    freeText == null ? null : text(text, freeText.maxLength()).value(), Flaw.BAD_ENCODING);
        }
        return parser.apply(text, cellMark);
    }

    private BiFunction<String, DecimalMark, Reading> parser(ColumnType type, DateStyle dates) {
        if (type instanceof ColumnType.Int integer) {
            return parser(new ColumnType.Decimal(integer.min(), integer.max(), 0), dates);
        } else if (type instanceof ColumnType.Decimal grid) {
            BigDecimal min = BigDecimal.valueOf(grid.minUnits());
            BigDecimal max = BigDecimal.valueOf(grid.maxUnits());
            return (text, cellMark) -> number(text, cellMark, grid.scale(), min, max);
        } else if (type instanceof ColumnType.Category category) {
            return new Categories(category.values())::read;
        } else if (type instanceof ColumnType.Date bounds) {
            return (text, cellMark) -> date(text, dates, bounds);
        } else if (type instanceof ColumnType.Id id) {
            return (text, cellMark) -> Ids.read(text, cellMark, id.maxLength());
        } else if (type instanceof ColumnType.Text free) {
            return (text, cellMark) -> text(text, free.maxLength());
        }
        return CellReader::truth;
    }

    private Reading number(String text, DecimalMark cellMark, int scale, BigDecimal min, BigDecimal max) {
        BigDecimal number = cellMark.read(text);
        if (number == null) {
            return Reading.lost(DecimalMark.isNumber(text) ? Flaw.AMBIGUOUS_NUMBER : Flaw.UNREADABLE);
        }
        for (BigDecimal missing : missingNumbers) {
            if (missing.compareTo(number) == 0) {
                return Reading.MISSING;
            }
        }
        BigDecimal exact = number.scaleByPowerOfTen(scale);
        BigDecimal clamped = exact.max(min).min(max);
        BigDecimal units = clamped.setScale(0, RoundingMode.HALF_UP);
        if (clamped.compareTo(exact) != 0) {
            return new Reading(units.longValue(), Flaw.CLAMPED);
        }
        return new Reading(units.longValue(), units.compareTo(exact) == 0 ? null : Flaw.ROUNDED);
    }

    private static Reading date(String text, DateStyle style, ColumnType.Date bounds) {
        LocalDate date = style.read(text, bounds);
        if (date == null) {
            boolean ambiguous = DateStyle.isDate(text, bounds) || DateStyle.isSerial(text);
            return Reading.lost(ambiguous ? Flaw.AMBIGUOUS_DATE : Flaw.UNREADABLE);
        }
        if (date.isBefore(bounds.min())) {
            return new Reading(bounds.min(), Flaw.CLAMPED);
        }
        return date.isAfter(bounds.max()) ? new Reading(bounds.max(), Flaw.CLAMPED) : Reading.of(date);
    }

    private static Reading truth(String text, DecimalMark cellMark) {
        String word = Spelling.fold(Typography.plain(text));
        BigDecimal number = cellMark.read(text);
        if (YES.contains(word) || (number != null && number.compareTo(BigDecimal.ONE) == 0)) {
            return Reading.of(true);
        }
        return NO.contains(word) || (number != null && number.signum() == 0)
                ? Reading.of(false)
                : Reading.lost(Flaw.UNREADABLE);
    }

    private static Reading text(String text, int maxLength) {
        // Cut first: composing a long run of accents takes quadratic time.
        String head = cut(text, 2 * ColumnType.MAX_TEXT_LENGTH);
        String composed = Spelling.composed(head).replace('\u00A0', ' ');
        String kept = cut(composed, maxLength);
        boolean whole = head.length() == text.length() && kept.length() == composed.length();
        return new Reading(kept, whole ? null : Flaw.TRUNCATED);
    }

    private static String cut(String text, int characters) {
        return text.length() <= characters || text.codePointCount(0, text.length()) <= characters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, characters));
    }
}
