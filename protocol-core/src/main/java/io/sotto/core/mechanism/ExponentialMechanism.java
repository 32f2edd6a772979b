package io.sotto.core.mechanism;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.ExponentialChoice;
import java.math.BigInteger;

/**
 * Chooses one candidate with probability proportional to exp(epsilon score / (2 sensitivity)) (McSherry and Talwar
 * 2007). The input is each candidate's integer score, and the output is the chosen index.
 */
public final class ExponentialMechanism implements Mechanism {
    private final PrivacyCost cost;
    private final ExponentialChoice choice;

    /**
     * The mechanism is private only if both bounds hold for all data.
     *
     * @param candidates at most 2^20
     * @param scoreBits any two scores are less than 2^scoreBits apart
     * @param sensitivity the most that one person changes any one score
     */
    public ExponentialMechanism(int candidates, int scoreBits, BigInteger sensitivity, PrivacyCost cost) {
        this.cost = cost;
        this.choice = ChoiceCalibration.forScores(candidates, scoreBits, sensitivity, 1, cost);
    }

    @Override
    public String name() {
        return "exponential";
    }

    @Override
    public PrivacyCost cost() {
        return cost;
    }

    @Override
    public int inputLength() {
        return choice.candidates();
    }

    @Override
    public int outputLength() {
        return 1;
    }

    @Override
    public Shares apply(Session session, Shares totals) {
        return choice.draw(session, totals);
    }

    /** A distance below the best score that the choice exceeds with at most this probability. */
    public double errorBound(double missProbability) {
        return ChoiceCalibration.shortfallBound(choice, 1, missProbability);
    }
}
