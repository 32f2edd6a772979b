package io.sotto.cli.audit;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.audit.Claim;
import io.sotto.core.audit.Protocol;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.BinomialMechanism;
import io.sotto.core.mechanism.GaussianMechanism;
import io.sotto.core.mechanism.LaplaceInversionMechanism;
import io.sotto.core.mechanism.LaplaceMechanism;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.core.mechanism.QuantileMechanism;
import io.sotto.core.mechanism.Sensitivity;
import io.sotto.core.mechanism.TopKMechanism;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.ExponentialChoice;
import io.sotto.core.variate.GibbsSampler;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;

/** What the command audits, all at epsilon 1: three broken protocols, then each of Sotto's mechanisms. */
final class Subjects {
    private static final PrivacyCost PURE = PrivacyCost.ofEpsilon(BigDecimal.ONE);
    private static final PrivacyCost APPROXIMATE = new PrivacyCost(BigDecimal.ONE, new BigDecimal("1e-6"));
    private static final Sensitivity ONE_ROW = new Sensitivity(BigInteger.ONE, 1);

    private Subjects() {}

    static List<Subject> all() {
        IntFunction<Mechanism> laplace = cells -> new LaplaceMechanism(cells, ONE_ROW, PURE);
        return List.of(
                broken(
                        "split-gaussian",
                        "Two parties each add half of the Gaussian noise's variance.",
                        BrokenProtocols.splitGaussian(),
                        APPROXIMATE),
                broken(
                        "smaller-of-two",
                        "Two parties each draw Gaussian noise, and the smaller draw is added.",
                        BrokenProtocols.smallerOfTwo(),
                        APPROXIMATE),
                broken(
                        "squared-gaussians",
                        "Two parties each add a difference of squared Gaussians: Laplace noise in all.",
                        BrokenProtocols.squaredGaussians(),
                        PURE),
                count("laplace", "discrete Laplace noise", 10_000, CoinSource.KEYED, laplace),
                count("laplace-dealt", "discrete Laplace noise from dealt coins", 3000, CoinSource.DEALT, laplace),
                count(
                        "laplace-checked",
                        "discrete Laplace noise from checked coins",
                        3000,
                        CoinSource.CHECKED,
                        laplace),
                count(
                        "gaussian",
                        "discrete Gaussian noise",
                        10_000,
                        CoinSource.KEYED,
                        cells -> new GaussianMechanism(cells, ONE_ROW, APPROXIMATE)),
                count(
                        "binomial",
                        "binomial noise",
                        10_000,
                        CoinSource.KEYED,
                        cells -> new BinomialMechanism(cells, ONE_ROW, APPROXIMATE)),
                count(
                        "laplace-inversion",
                        "Laplace noise drawn by inversion",
                        1200,
                        CoinSource.KEYED,
                        cells -> new LaplaceInversionMechanism(cells, ONE_ROW, PURE)),
                choice(
                        "quantile",
                        "The median of three values, by the exponential mechanism.",
                        groups -> new QuantileMechanism(groups, 3, new BigDecimal("0.5"), ONE_ROW, PURE)),
                choice(
                        "top-k",
                        "The two most frequent of three values, by the exponential mechanism.",
                        groups -> new TopKMechanism(groups, 3, 2, ONE_ROW, PURE)),
                new Subject(
                        "gibbs",
                        "One sweep of the Gibbs sampler over a grid of two by two points.",
                        true,
                        1200,
                        new Claim(gibbs(), PURE, PrimeVector.of(0), PrimeVector.of(1))));
    }

    private static Subject broken(String name, String description, Protocol protocol, PrivacyCost promise) {
        Claim claim = new Claim(protocol, promise, PrimeVector.of(0), PrimeVector.of(BrokenProtocols.UNIT));
        return new Subject(name, description + " Counts are in thousandths.", false, 10_000, claim);
    }

    private static Subject count(
            String name, String noise, int copies, CoinSource coins, IntFunction<Mechanism> ofCells) {
        Claim claim =
                new Claim(Protocol.of(coins, ofCells), ofCells.apply(1).cost(), PrimeVector.of(0), PrimeVector.of(1));
        return new Subject(name, "A count with " + noise + ".", true, copies, claim);
    }

    private static Subject choice(String name, String description, IntFunction<Mechanism> ofGroups) {
        Protocol protocol = Protocol.of(CoinSource.KEYED, ofGroups);
        Claim claim = new Claim(protocol, ofGroups.apply(1).cost(), PrimeVector.of(1, 1, 0), PrimeVector.of(1, 1, 1));
        return new Subject(name, description, true, 1200, claim);
    }

    /** The mechanism runs one chain, so its sampler is audited instead, with many. */
    private static Protocol gibbs() {
        // The score is a count times 2xy - 1: sensitivity 1, in each of two steps, with a little spare for rounding.
        GibbsSampler sampler = new GibbsSampler(new ExponentialChoice(2, 8, new BigDecimal("0.249"), 20), 2, 1);
        return (channel, seed, copies, own) -> {
            Session session = Session.start(channel, CoinSource.KEYED, seed);
            Shares counts = session.inputSum(own).repeatEach(2);
            GibbsSampler.Score score = (branch, point) -> branch.multiply(
                    counts,
                    branch.multiply(point.get(0), point.get(1))
                            .times(BigInteger.TWO)
                            .plus(BigInteger.ONE.negate()));
            List<Shares> state = sampler.draw(session, score, copies);
            return session.release(state.get(0).times(BigInteger.TWO).plus(state.get(1)));
        };
    }
}
