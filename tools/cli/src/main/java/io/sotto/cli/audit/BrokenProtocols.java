package io.sotto.cli.audit;

import io.sotto.core.arithmetic.Comparison;
import io.sotto.core.audit.Protocol;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/**
 * The three protocols that Wu, He, Wu and Xia give as faulty, each meant for a count at epsilon 1. As there, two
 * parties draw noise locally. The computation on it is secure, and only the result is opened.
 */
final class BrokenProtocols {
    /** Their noise is continuous, so counts are in thousandths. */
    static final long UNIT = 1000;

    private static final int CONTRIBUTORS = 2;

    /** The classical calibration for (1, 1e-6). */
    private static final double SIGMA = Math.sqrt(2 * Math.log(1.25e6));

    private BrokenProtocols() {}

    /** Each adds half of the variance. */
    static Protocol splitGaussian() {
        return of(seed -> seed.nextGaussian(0, SIGMA / Math.sqrt(2)), BrokenProtocols::sum);
    }

    /** Each draws the whole noise, and the smaller draw is added. */
    static Protocol smallerOfTwo() {
        return of(seed -> seed.nextGaussian(0, SIGMA), (session, draws) -> {
            Shares first = draws.get(0);
            Shares second = draws.get(1);
            return Comparison.select(session, Comparison.lessThan(session, first, second, 24), first, second);
        });
    }

    /** Each adds the difference of two squared Gaussians. All four together are Laplace noise. */
    static Protocol squaredGaussians() {
        return of(
                seed -> {
                    double plus = seed.nextGaussian();
                    double minus = seed.nextGaussian();
                    return (plus * plus - minus * minus) / 2;
                },
                BrokenProtocols::sum);
    }

    private static Shares sum(Session session, List<Shares> draws) {
        return draws.get(0).plus(draws.get(1));
    }

    private static Protocol of(ToDoubleFunction<RandomGenerator> draw, BiFunction<Session, List<Shares>, Shares> join) {
        return (channel, seed, copies, own) -> {
            Session session = Session.start(channel, CoinSource.KEYED, seed);
            long[] draws = LongStream.generate(() -> Math.round(UNIT * draw.applyAsDouble(seed)))
                    .limit(copies)
                    .toArray();
            Shares noise = join.apply(session, session.input(CONTRIBUTORS, PrimeVector.of(draws)));
            return session.release(session.inputSum(own).plus(noise));
        };
    }
}
