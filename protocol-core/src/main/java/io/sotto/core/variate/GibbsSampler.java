package io.sotto.core.variate;

import io.sotto.core.Internal;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A Gibbs chain towards the law proportional to exp(rate score) on a grid (Wu, He, Wu and Xia). It starts in the middle,
 * and each sweep draws every coordinate in turn from its conditional law. The state stays secret throughout. A chain of
 * finite length has not reached that law.
 *
 * @param step draws one coordinate; its candidates are the points of the grid along each axis
 */
public record GibbsSampler(ExponentialChoice step, int dimensions, int sweeps) {
    /** The most dimensions times sweeps. A step takes about a hundred rounds, besides the score's. */
    private static final int MAX_STEPS = 10_000;

    /** The integer score of each state in a batch, computed without opening anything. */
    @FunctionalInterface
    public interface Score {
        /** Entry i of each coordinate's vector, an index into the grid, belongs to state i. */
        Shares of(Session session, List<Shares> coordinates);
    }

    public GibbsSampler {
        steps(dimensions, sweeps);
    }

    /** How many coordinates a chain draws, which must be from 1 to {@value #MAX_STEPS}. */
    @Internal
    public static int steps(int dimensions, int sweeps) {
        if (dimensions < 1 || sweeps < 1 || (long) dimensions * sweeps > MAX_STEPS) {
            throw new IllegalArgumentException("dimensions times sweeps must be from 1 to " + MAX_STEPS + ", not "
                    + dimensions + " times " + sweeps);
        }
        return dimensions * sweeps;
    }

    /** The last states of independent chains, as one vector of grid indices for each coordinate. */
    public List<Shares> draw(Session session, Score score, int chains) {
        int points = step.candidates();
        Shares axis = Shares.ofPublic(PrimeVector.of(LongStream.range(0, points).toArray()))
                .repeat(chains);
        List<Shares> state =
                new ArrayList<>(Collections.nCopies(dimensions, Shares.filled(chains, BigInteger.valueOf(points / 2))));
        for (int drawn = 0; drawn < dimensions * sweeps; drawn++) {
            List<Shares> line = new ArrayList<>(
                    state.stream().map(held -> held.repeatEach(points)).toList());
            line.set(drawn % dimensions, axis);
            Shares scores = score.of(session, line);
            if (scores.length() != axis.length()) {
                throw new IllegalArgumentException(
                        "the score gave " + scores.length() + " values for " + axis.length() + " states");
            }
            state.set(drawn % dimensions, step.draw(session, scores));
        }
        return List.copyOf(state);
    }
}
