package io.sotto.query.measure;

import io.sotto.query.refusal.SqlRefusal;

/**
 * Estimates what one party sends in the secure step, so that a query which cannot finish is refused before its charge.
 * The figures are fitted to bytes counted among three parties.
 */
final class Traffic {
    private static final long MAX_BYTES = 2L << 30;
    private static final int CANDIDATE_BYTES = 2_000;

    private Traffic() {}

    /** Each entry of a vector costs these bytes among three parties, for noise of this variance. */
    interface PerEntry {
        double bytes(double variance);
    }

    /** For a sampler whose work grows with the binary digits of its standard deviation. */
    static PerEntry byDigits(int fixed, int perDigit) {
        return variance -> fixed + perDigit * Math.max(0, Math.getExponent(variance) / 2.0);
    }

    /** Refuses a workload whose noise, of so many bytes among three parties, and selections are too much together. */
    static void requireBearable(Workload workload, double noiseBytes) {
        int parties = workload.parties();
        double bytes = (noiseBytes + (double) CANDIDATE_BYTES * workload.candidates()) * parties * (parties - 1) / 6;
        if (bytes > MAX_BYTES) {
            throw SqlRefusal.overLimit(
                    "Each of the " + parties + " parties would send about " + (long) (bytes / (1 << 20))
                            + " MiB for this query, and the limit is " + (MAX_BYTES >> 20)
                            + " MiB. Use fewer groups or aggregates, narrower values, or the laplace mechanism.");
        }
    }
}
