package io.sotto.table.cell;

import io.sotto.dataset.Typography;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The character before the decimals. The other one, a space or an apostrophe may group thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.'),
    /** Reads a number only if the two marks cannot give different values, as they do for 1.234. */
    EITHER('.', ',');

    private static final int LONGEST = 400;
    private static final int DIGITS_IN_A_LONG = 18;
    private static final Pattern CURRENCY = Pattern.compile("^([+(-]?)\\p{Sc} ?| ?\\p{Sc}(?=\\)?$)");

    private final char mark;
    private final Pattern shape;

    DecimalMark(char mark, char grouping) {
        this.mark = mark;
        // Groups of two before the last group are the Indian style: 12,34,567.
        this.shape = Pattern.compile("(?<sign>[+-]?)(?<whole>\\d*|[1-9]\\d{0,2}(?<gap>[" + grouping
                + " '])(?:(?:\\d{3}\\k<gap>)*|(?:\\d{2}\\k<gap>)*)\\d{3})(?:[" + mark
                + "](?<fraction>\\d*))?(?<exponent>[eE][+-]?\\d{1,4})?");
    }

    /** The number that a trimmed cell spells, or null. */
    public @Nullable BigDecimal read(String text) {
        if (this == EITHER) {
            BigDecimal byPoint = POINT.read(text);
            BigDecimal byComma = COMMA.read(text);
            if (byPoint == null) {
                return byComma;
            }
            return byComma == null || byPoint.compareTo(byComma) == 0 ? byPoint : null;
        }
        BigDecimal plain = readPlain(text);
        return plain != null || text.length() > LONGEST ? plain : readFormatted(text);
    }

    /** Whether some mark makes the cell a number. */
    public static boolean isNumber(String text) {
        return POINT.read(text) != null || COMMA.read(text) != null;
    }

    /** Nearly every cell is bare digits, for which the pattern is ten times slower. */
    private @Nullable BigDecimal readPlain(String text) {
        if (text.length() > DIGITS_IN_A_LONG) {
            return null;
        }
        boolean negative = text.startsWith("-");
        long digits = 0;
        int markAt = -1;
        boolean seenDigit = false;
        for (int i = negative ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
                seenDigit = true;
            } else if (c == mark && markAt < 0) {
                markAt = i;
            } else {
                return null;
            }
        }
        int scale = markAt < 0 ? 0 : text.length() - markAt - 1;
        return seenDigit ? BigDecimal.valueOf(negative ? -digits : digits, scale) : null;
    }

    private @Nullable BigDecimal readFormatted(String text) {
        String bare = CURRENCY.matcher(Typography.plain(text)).replaceFirst("$1");
        if (bare.startsWith("(") && bare.endsWith(")")) {
            bare = "-" + bare.substring(1, bare.length() - 1);
        }
        Matcher parts = shape.matcher(bare);
        if (!parts.matches()) {
            return null;
        }
        String gap = parts.group("gap");
        String whole = gap == null ? parts.group("whole") : parts.group("whole").replace(gap, "");
        String fraction = orEmpty(parts.group("fraction"));
        return whole.isEmpty() && fraction.isEmpty()
                ? null
                : new BigDecimal(parts.group("sign") + whole + "." + fraction + orEmpty(parts.group("exponent")));
    }

    private static String orEmpty(@Nullable String group) {
        return group == null ? "" : group;
    }
}
