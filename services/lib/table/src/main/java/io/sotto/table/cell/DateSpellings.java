package io.sotto.table.cell;

import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Typography;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The usual spellings of a date. A time of day and a zone after it are ignored, so the date is the one written. */
final class DateSpellings {
    private static final int LONGEST = 80;
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?";
    private static final String PART = "(\\d{1,4}|\\p{L}{3,10})";
    private static final String GAP = "(?:st|nd|rd|th)?(?:[-/.,年月] ?| (?:of |de )?)";
    private static final String TIME = "(?:(?:t|,? +|:| at )\\d{1,2}:\\d{2}[\\d:.,]* ?(?:[ap]\\.?m\\.?)?"
            + " ?(?:z|utc|gmt|[a-z]{1,3}t)? ?(?:[+-][\\d:]{2,8})?)?";
    private static final Pattern SEPARATED =
            Pattern.compile(WEEKDAY + PART + GAP + PART + GAP + "(\\d{1,4})[.日]?" + TIME);
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d{2})(\\d{2})(?:t\\d{4,6}z?)?" + TIME);
    private static final Pattern RUN_TOGETHER = Pattern.compile("(\\d{1,2})([a-z]{3})(\\d{4}|\\d{2})" + TIME);
    private static final Pattern SERIAL = Pattern.compile("(\\d{3,5})(?:[.,]\\d+)?");
    private static final Map<String, Integer> MONTHS = monthNames();

    private DateSpellings() {}

    static @Nullable LocalDate read(String text, DateStyle order, ColumnType.Date bounds) {
        if (text.length() > LONGEST) {
            return null;
        }
        String plain = Typography.plain(text).toLowerCase(Locale.ROOT);
        for (Pattern pattern : List.of(SEPARATED, COMPACT, RUN_TOGETHER)) {
            Matcher parts = pattern.matcher(plain);
            if (parts.matches()) {
                return arrange(parts.group(1), parts.group(2), parts.group(3), order, bounds);
            }
        }
        return null;
    }

    static boolean isSerial(String text) {
        return SERIAL.matcher(text).matches();
    }

    static LocalDate ofSerial(String text, boolean from1904) {
        LocalDate dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        return dayZero.plusDays(Integer.parseInt(SERIAL.matcher(text).replaceFirst("$1")));
    }

    private static @Nullable LocalDate arrange(
            String first, String second, String third, DateStyle order, ColumnType.Date bounds) {
        if (isWord(first)) {
            return date(third, first, second, bounds);
        }
        if (first.length() == 4 || (order == DateStyle.YMD && third.length() <= 2)) {
            return date(first, second, third, bounds);
        }
        if (isWord(second) || order == DateStyle.DMY) {
            return date(third, second, first, bounds);
        }
        return order == DateStyle.MDY ? date(third, first, second, bounds) : null;
    }

    private static @Nullable LocalDate date(String year, String month, String day, ColumnType.Date bounds) {
        int monthNumber = isWord(month) ? MONTHS.getOrDefault(month, 0) : Integer.parseInt(month);
        if (isWord(day) || monthNumber < 1 || monthNumber > 12 || year.length() % 2 != 0) {
            return null;
        }
        int yearNumber = year.length() == 4 ? Integer.parseInt(year) : withCentury(Integer.parseInt(year), bounds);
        int dayNumber = Integer.parseInt(day);
        return yearNumber > 0 && YearMonth.of(yearNumber, monthNumber).isValidDay(dayNumber)
                ? LocalDate.of(yearNumber, monthNumber, dayNumber)
                : null;
    }

    /** The year ending in these digits that is nearest the bounds, or 0 if two lie within them. */
    private static int withCentury(int twoDigits, ColumnType.Date bounds) {
        int min = bounds.min().getYear();
        int max = bounds.max().getYear();
        int year = min + Math.floorMod(twoDigits - min, 100);
        if (year + 100 <= max) {
            return 0;
        }
        return year - max <= min - (year - 100) ? year : year - 100;
    }

    private static boolean isWord(String part) {
        return Character.isLetter(part.charAt(0));
    }

    private static Map<String, Integer> monthNames() {
        Map<String, Integer> names = new HashMap<>(Map.of("sept", 9, "mrz", 3, "mär", 3));
        for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    names.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                }
            }
        }
        return Map.copyOf(names);
    }
}
