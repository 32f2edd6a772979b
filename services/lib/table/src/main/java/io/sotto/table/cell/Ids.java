package io.sotto.table.cell;

import io.sotto.dataset.ColumnType;
import io.sotto.dataset.IdSpelling;
import io.sotto.dataset.Typography;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives one person one id, since a person with two spellings would contribute twice what the noise covers. */
final class Ids {
    /** What exports write for "unknown". As an id, each would join strangers into one person. */
    private static final Set<String> UNKNOWN = Set.of("na", "n/a", "#n/a", "nan", "null", "none", "\\n", "-", "?");

    /** The exponent needs its plus sign, as 12e3 is as likely to be hexadecimal. */
    private static final Pattern FORMATTED_NUMBER = Pattern.compile("\\d[\\d.,' ]*([eE]\\+\\d{1,2})?");

    /** Spreadsheets show numbers this long as 1.23457E+11, and save them so. */
    private static final int DIGITS_THAT_GET_LOST = 12;

    private Ids() {}

    /** An id that is too long is refused, since cutting it would join strangers. */
    static Reading read(String text, DecimalMark mark, int maxLength) {
        Reading reading = text.length() > ColumnType.MAX_TEXT_LENGTH ? Reading.lost(Flaw.LONG_ID) : read(text, mark);
        if (reading.value() instanceof String id) {
            // The key is what is stored, and it can be longer than the id.
            String key = IdSpelling.key(id);
            return key.codePointCount(0, key.length()) > maxLength ? Reading.lost(Flaw.LONG_ID) : reading;
        }
        return reading;
    }

    /** The id as written, but for whole numbers, which lose their formatting: 7.0 is 7. */
    private static Reading read(String text, DecimalMark mark) {

        if (IdSpelling.isDigits(text)) {
            return Reading.of(text);
        }
        String id = Typography.plain(text);
        if (UNKNOWN.contains(IdSpelling.key(id))) {
            return Reading.lost(Flaw.UNREADABLE);
        }
        return FORMATTED_NUMBER.matcher(id).matches() ? number(id, mark) : Reading.of(id);
    }

    private static Reading number(String id, DecimalMark mark) {
        String bare = IdSpelling.withoutZeroDecimals(id);
        BigDecimal asWritten = whole(id, mark);
        BigDecimal number = asWritten != null ? asWritten : whole(bare, mark);
        if (number == null) {
            boolean wholeByOtherMark = whole(bare, DecimalMark.POINT) != null || whole(bare, DecimalMark.COMMA) != null;
            return wholeByOtherMark ? new Reading(bare, Flaw.AMBIGUOUS_ID) : Reading.of(id);
        }
        String digits = number.toBigInteger().toString();
        boolean digitsLost = number.scale() < 0 && digits.length() >= DIGITS_THAT_GET_LOST;
        return digitsLost ? Reading.lost(Flaw.UNREADABLE) : Reading.of(digits);
    }

    private static @Nullable BigDecimal whole(String id, DecimalMark mark) {
        BigDecimal number = mark.read(id);
        return number == null || number.stripTrailingZeros().scale() > 0 ? null : number;
    }
}
