package io.sotto.cli.analyst;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** A noisy value and its interval. */
record Estimate(BigDecimal value, BigDecimal low, BigDecimal high) {
    /** With this many units of the last place in a margin, rounding to that place widens it little. */
    private static final BigDecimal LEAST_UNITS = BigDecimal.valueOf(4);

    /** The decimals that a margin leaves meaningful, of the {@code most} that there are. */
    static int placesFor(BigDecimal margin, int most) {
        int places = 0;
        while (places < most && margin.movePointRight(places).compareTo(LEAST_UNITS) < 0) {
            places++;
        }
        return places;
    }

    int places() {
        return placesFor(margin(), Math.max(value.scale(), Math.max(low.scale(), high.scale())));
    }

    Estimate roundedTo(int places) {
        return new Estimate(value.setScale(places, RoundingMode.HALF_EVEN), low, high);
    }

    /** The longer side of the interval, rounded up to the value's places, so that ± never claims more than it does. */
    BigDecimal shownMargin() {
        return margin().setScale(value.scale(), RoundingMode.CEILING);
    }

    boolean isNegativeWithinNoise() {
        return value.signum() < 0 && high.signum() >= 0;
    }

    private BigDecimal margin() {
        return value.subtract(low).max(high.subtract(value));
    }
}
