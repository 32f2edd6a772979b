package io.sotto.query.measure;

/**
 * The interval of a noisy sum over a noisy count, for terms within ±1.
 *
 * @param low with {@code high}, Fieller's interval: the ratios r for which sum - r count is a plausible noise
 */
record Ratio(double low, double high) {
    static Ratio of(double sum, double count, double sumMargin, double countMargin) {
        if (count <= countMargin) {
            return new Ratio(-1, 1);
        }
        double leading = (count - countMargin) * (count + countMargin);
        double root = StrictMath.hypot(sumMargin * StrictMath.sqrt(leading), sum * countMargin);
        return new Ratio(clamped((sum * count - root) / leading), clamped((sum * count + root) / leading));
    }

    private static double clamped(double ratio) {
        return Math.max(-1, Math.min(1, ratio));
    }
}
