package io.sotto.dataset;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one spelling of an id, in which holders store it and queries look for it. */
public final class IdSpelling {
    /** Exactly three zeros are left alone, as they may be thousands. */
    private static final Pattern ZERO_DECIMALS = Pattern.compile("[.,](?:00?|0{4,}+)$");

    private static final Pattern WHOLE_NUMBER = Pattern.compile("(-?)([0-9]++)(?:" + ZERO_DECIMALS + ")?");

    private IdSpelling() {}

    /** The id without letter case or spacing and, if it is a whole number, without leading zeros or zero decimals. */
    public static String key(String id) {
        if (isDigits(id)) {
            return withoutLeadingZeros(id);
        }
        String folded = Spelling.fold(Typography.plain(id));
        Matcher number = WHOLE_NUMBER.matcher(folded);
        return number.matches() ? number.group(1) + withoutLeadingZeros(number.group(2)) : folded;
    }

    /** Some characters of an id, as they stand within its key. Spaces and zeros at their ends are kept. */
    public static String part(String characters) {
        return Spelling.caseless(Typography.plain(characters));
    }

    /** A number without an ending such as ".0" or ",00", which means nothing under either decimal mark. */
    public static String withoutZeroDecimals(String number) {
        return ZERO_DECIMALS.matcher(number).replaceFirst("");
    }

    /** Nearly every id is bare digits, for which a pattern is far slower. */
    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    private static String withoutLeadingZeros(String digits) {
        int start = 0;
        while (start < digits.length() - 1 && digits.charAt(start) == '0') {
            start++;
        }
        return digits.substring(start);
    }
}
