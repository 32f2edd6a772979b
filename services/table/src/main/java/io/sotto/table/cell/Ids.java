package io.sotto.table.cell;

import io.sotto.dataset.Spelling;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Gives one person one id, since a person with two spellings would contribute twice what the noise covers. */
public final class Ids {
    /** What exports write for "unknown". As an id, each would join strangers into one person. */
    private static final Set<String> UNKNOWN = Set.of("na", "n/a", "#n/a", "nan", "null", "none", "\\n", "-", "?");

    /** The exponent needs its plus sign, as 12e3 is as likely to be hexadecimal. */
    private static final Pattern FORMATTED_NUMBER = Pattern.compile("\\d[\\d.,' ]*([eE]\\+\\d{1,2})?");

    /** Spreadsheets show numbers this long as 1.23457E+11, and save them so. */
    private static final int DIGITS_THAT_GET_LOST = 12;

    private Ids() {}

    /** What is stored and compared: the id without letter case or, if it is all digits, leading zeros. */
    public static String key(String id) {
        if (!isDigits(id)) {
            return Spelling.fold(id);
        }
        int start = 0;
        while (start < id.length() - 1 && id.charAt(start) == '0') {
            start++;
        }
        return id.substring(start);
    }

    /** The id as written, but for whole numbers, which lose their formatting: 7.0 is 7. */
    static Reading read(String text, DecimalMark mark) {
        if (text.length() > CellReader.MAX_TEXT_LENGTH) {
            return Reading.lost(Flaw.UNREADABLE);
        }
        if (isDigits(text)) {
            return Reading.of(text);
        }
        String id = Typography.plain(text);
        if (UNKNOWN.contains(id.toLowerCase(Locale.ROOT))) {
            return Reading.lost(Flaw.UNREADABLE);
        }
        BigDecimal number = FORMATTED_NUMBER.matcher(id).matches() ? mark.read(id) : null;
        if (number == null || number.stripTrailingZeros().scale() > 0) {
            return Reading.of(id);
        }
        String digits = number.toBigInteger().toString();
        boolean digitsLost = number.scale() < 0 && digits.length() >= DIGITS_THAT_GET_LOST;
        return digitsLost ? Reading.lost(Flaw.UNREADABLE) : Reading.of(digits);
    }

    private static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }
}
