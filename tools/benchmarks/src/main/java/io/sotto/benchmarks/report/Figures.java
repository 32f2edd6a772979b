package io.sotto.benchmarks.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
final class Figures {
    private Figures() {}

    /** To this many significant digits, with an exponent only if it is tiny. */
    static String rounded(double number, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(number).round(new MathContext(digits)).stripTrailingZeros();
        return number < 1 ? rounded.toString() : rounded.toPlainString();
    }

    static String time(double seconds) {
        return seconds < 1 ? rounded(1000 * seconds, 2) + " ms" : rounded(seconds, 2) + " s";
    }
}
