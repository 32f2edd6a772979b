package io.sotto.core.variate;

import io.sotto.core.Internal;
import io.sotto.core.arithmetic.BinaryFunctions;
import io.sotto.core.arithmetic.Comparison;
import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.arithmetic.Maximum;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * Draws one candidate from each run of secret integer scores, with probability proportional to exp(rate score).
 *
 * <p>Scores far below the best are raised, so that no weight is below 2^-32 / candidates of the largest, roughly.
 * Each probability is then right up to a factor exp(2^(6 - precision)), however small it is. Nothing is opened.
 */
public final class ExponentialChoice {
    @Internal
    public static final int MAX_CANDIDATES = 1 << 20;

    public static final int MIN_PRECISION = 20;
    public static final int MAX_PRECISION = 40;

    /** All raised candidates together are drawn with probability about 2^-TAIL_BITS at most. */
    @Internal
    public static final int TAIL_BITS = 32;

    /** Just above ln 2, so that the rate is rounded down. */
    private static final BigDecimal LN_2 = new BigDecimal("0.6931471806");

    /** The rate is rounded down to at least this many binary digits. */
    private static final int RATE_DIGITS = 20;

    /** Enough for the largest exponent, 20 + TAIL_BITS. */
    private static final int EXPONENT_DIGITS = 6;

    private static final int BLOCK_LENGTH = 1 << 13;

    private final int candidates;
    private final int scoreBits;
    private final int precision;
    private final WeightedChoice choice;

    /** Exponents of two are whole numbers of units of 2^-point. */
    private final int point;

    private final BigInteger exponentPerScore;
    private final BigInteger topExponent;
    private final int exponentBits;

    /**
     * A sampler for runs of {@code candidates} scores that are less than 2^scoreBits apart.
     *
     * @param precision from {@value #MIN_PRECISION} to {@value #MAX_PRECISION}
     */
    public ExponentialChoice(int candidates, int scoreBits, BigDecimal rate, int precision) {
        if (candidates < 1 || candidates > MAX_CANDIDATES) {
            throw new IllegalArgumentException(
                    "candidates must be from 1 to " + MAX_CANDIDATES + ", not " + candidates);
        }
        if (precision < MIN_PRECISION || precision > MAX_PRECISION) {
            throw new IllegalArgumentException(
                    "precision must be from " + MIN_PRECISION + " to " + MAX_PRECISION + ", not " + precision);
        }
        if (scoreBits < 1 || scoreBits > 90 || rate.compareTo(new BigDecimal("1e-27")) < 0) {
            throw new IllegalArgumentException(
                    "scoreBits must be from 1 to 90 and the rate at least 1e-27, not " + scoreBits + " and " + rate);
        }
        int candidateBits = BigInteger.valueOf(candidates - 1L).bitLength();
        int range = candidateBits + TAIL_BITS;
        // At a higher rate, a score one below the best would be raised all the same.
        BigDecimal usefulRate = rate.min(BigDecimal.valueOf(range));
        int digits = precision;
        while (exponent(usefulRate, digits).bitLength() < RATE_DIGITS) {
            digits++;
        }
        this.candidates = candidates;
        this.scoreBits = scoreBits;
        this.precision = precision;
        this.point = digits;
        this.exponentPerScore = exponent(usefulRate, digits);
        this.topExponent = BigInteger.valueOf(range).shiftLeft(point);
        // One bit is for the scores of candidates that are taken, and one for the distance from topExponent.
        this.exponentBits = 2 + Math.max(scoreBits + exponentPerScore.bitLength(), topExponent.bitLength());
        if (exponentBits > Comparison.MAX_BITS) {
            throw new IllegalArgumentException("scores of " + scoreBits + " bits do not fit the field at rate " + rate);
        }
        this.choice = new WeightedChoice(candidates, candidateBits + range + precision + 1);
    }

    public int candidates() {
        return candidates;
    }

    /** The rate in use: at most the one asked for, and lower by 2^-18 of it at most unless that was above 32. */
    public double rate() {
        return Math.scalb(exponentPerScore.doubleValue(), -point) * StrictMath.log(2);
    }

    /** The index of each run's choice. */
    public Shares draw(Session session, Shares scores) {
        return drawDistinct(session, scores, 1);
    }

    /** For each run, {@code count} indices, each drawn from the candidates that the earlier ones left. */
    public Shares drawDistinct(Session session, Shares scores, int count) {
        if (count < 1 || count > candidates) {
            throw new IllegalArgumentException("count must be from 1 to " + candidates + ", not " + count);
        }
        int runs = scores.length() / candidates;
        Shares taken = Shares.filled(scores.length(), BigInteger.ZERO);
        List<Shares> indices = new ArrayList<>();
        for (int drawn = 0; drawn < count; drawn++) {
            Shares left = scores.minus(taken.shiftLeft(scoreBits));
            Shares best =
                    Maximum.ofRuns(session, left, candidates, scoreBits + 1).values();
            Shares weights =
                    weights(session, List.of(best.repeatEach(candidates).minus(left)));
            Shares chosen = choice.draw(session, drawn == 0 ? weights : without(session, weights, taken));
            indices.add(choice.indices(chosen));
            taken = taken.plus(chosen);
        }
        return Shares.concat(indices).gather(runs * count, index -> index % count * runs + index / count);
    }

    /**
     * As {@link #draw}, without the search for the best score. A candidate's score is minus the largest of 0 and its two
     * shortfalls. At most one of those may be positive, and each run must have a candidate for which neither is.
     */
    @Internal
    public Shares drawByShortfall(Session session, Shares shortfalls, Shares otherShortfalls) {
        return choice.indices(choice.draw(session, weights(session, List.of(shortfalls, otherShortfalls))));
    }

    /** From 2^precision for a raised candidate to 2^range times that for the best. */
    Shares weights(Session session, List<Shares> shortfalls) {
        return Shares.inBlocks(session.committee(), shortfalls.get(0).length(), BLOCK_LENGTH, (from, length) -> {
            Shares losses = Shares.concat(shortfalls.stream()
                            .map(all -> all.slice(from, length))
                            .toList())
                    .times(exponentPerScore);
            List<BitShares> digits = clampedExponents(session, losses, shortfalls.size());
            return BinaryFunctions.powerOfTwo(
                    session, digits.subList(precision, digits.size()), digits.subList(0, precision));
        });
    }

    /**
     * The top digits of topExponent less a candidate's positive loss, if it has one, and of 0 if that is negative. The
     * digits and the comparisons that choose among them share their rounds.
     */
    private List<BitShares> clampedExponents(Session session, Shares losses, int sides) {
        Shares gains = losses.negate();
        Shares exponents = gains.plus(topExponent);
        int width = point + EXPONENT_DIGITS;
        List<List<BitShares>> found = session.parallel(List.of(
                branch -> Conversion.toDigits(branch, exponents.plus(BigInteger.ONE.shiftLeft(exponentBits)), width),
                branch -> Comparison.isNegative(branch, Shares.concat(List.of(gains, exponents)), exponentBits)
                        .split(2)));
        BitShares fallsShort = found.get(1).get(0);
        BitShares isRaised = found.get(1).get(1);
        // Whatever is raised falls short, and at most one side does, so each XOR here is of exclusive cases.
        List<BitShares> digits = new ArrayList<>(session.innerProducts(
                fallsShort.xor(isRaised).split(sides),
                found.get(0).subList(point - precision, width).stream()
                        .map(digit -> digit.split(sides))
                        .toList()));
        BitShares isBest = fallsShort.split(sides).stream()
                .reduce(BitShares::xor)
                .orElseThrow()
                .not();
        for (int digit = precision; digit < digits.size(); digit++) {
            if (topExponent.testBit(point - precision + digit)) {
                digits.set(digit, digits.get(digit).xor(isBest));
            }
        }
        return digits;
    }

    private static Shares without(Session session, Shares weights, Shares taken) {
        return weights.minus(Shares.inBlocks(
                session.committee(),
                weights.length(),
                WeightedChoice.BLOCK_LENGTH,
                (from, length) -> session.multiply(weights.slice(from, length), taken.slice(from, length))));
    }

    private static BigInteger exponent(BigDecimal rate, int point) {
        return rate.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(point)))
                .divide(LN_2, 0, RoundingMode.DOWN)
                .toBigIntegerExact();
    }
}
