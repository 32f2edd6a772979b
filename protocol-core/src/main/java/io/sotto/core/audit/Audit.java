package io.sotto.core.audit;

import io.sotto.core.accounting.PrivacyCost;

/**
 * What an audit measured. A failure is evidence of a fault; a pass says only that these tests, at this effort, found
 * none.
 */
public record Audit(PrivacyCost promise, Obliviousness obliviousness, Insider insider) {
    /** The most often that each of the two tests fails a sound protocol. */
    public static final double FALSE_ALARM_RATE = 1e-6;

    /** Runs the protocol in memory. The same seed gives the same result. */
    public static Audit of(Claim claim, Effort effort, long seed) {
        Trials trials = new Trials(claim, effort, seed);
        return new Audit(claim.promise(), FixedSeeds.test(trials), InsiderGame.play(trials));
    }

    public boolean keepsPromise() {
        return insider.epsilon() <= promise.epsilon().doubleValue();
    }

    public boolean passed() {
        return obliviousness.holds() && keepsPromise();
    }
}
