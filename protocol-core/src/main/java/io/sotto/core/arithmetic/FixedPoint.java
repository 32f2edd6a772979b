package io.sotto.core.arithmetic;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.stream.IntStream;

/**
 * Real numbers below 2^integerBits in magnitude, each shared as a whole number of units of 2^-fractionBits. Sums and
 * selections are those of {@link Shares} and {@link Comparison}.
 *
 * <p>Every result is a function of the arguments alone, and nothing is opened. So nothing can tell of an overflow
 * either: the caller proves from public bounds that arguments and results are in range.
 *
 * @param integerBits from 8 to 40
 * @param fractionBits from 8 to 48, with integerBits + 2 fractionBits at most 112
 */
public record FixedPoint(int integerBits, int fractionBits) {
    /** Numbers up to four billion, to nine decimal places. */
    public static final FixedPoint DEFAULT = new FixedPoint(32, 32);

    /** The elementary functions take about 10 KB of memory for each number in a block. */
    private static final int BLOCK_LENGTH = 1 << 14;

    public FixedPoint {
        if (integerBits < 8
                || integerBits > 40
                || fractionBits < 8
                || fractionBits > 48
                || integerBits + 2 * fractionBits > 112) {
            throw new IllegalArgumentException("a format has 8 to 40 integer bits and 8 to 48 fraction bits, with"
                    + " integerBits + 2 fractionBits at most 112, not " + integerBits + " and " + fractionBits);
        }
    }

    /** Numbers are below 2^bits units in magnitude. */
    public int bits() {
        return integerBits + fractionBits;
    }

    /** The nearest whole number of units. */
    public BigInteger encode(BigDecimal value) {
        if (value.abs().compareTo(BigDecimal.valueOf(1L << integerBits)) >= 0) {
            throw new IllegalArgumentException("a value is not below 2^" + integerBits + " in magnitude");
        }
        return scaled(value, fractionBits);
    }

    public PrimeVector encode(double... values) {
        PrimeVector units = PrimeVector.zeros(values.length);
        for (int index = 0; index < values.length; index++) {
            if (!Double.isFinite(values[index])) {
                throw new IllegalArgumentException("value " + index + " is not a finite number");
            }
            units.set(index, encode(new BigDecimal(values[index])));
        }
        return units;
    }

    public double[] decode(PrimeVector units) {
        return IntStream.range(0, units.length())
                .mapToDouble(index -> Math.scalb(units.signed(index).doubleValue(), -fractionBits))
                .toArray();
    }

    /** Entrywise products, rounded to the nearest unit. */
    public Shares multiply(Session session, Shares left, Shares right) {
        return Truncation.round(session, session.multiply(left, right), fractionBits);
    }

    /** Products with a public factor. The factor and the results are rounded to the nearest unit. */
    public Shares multiply(Session session, Shares numbers, BigDecimal factor) {
        return Truncation.round(session, numbers.times(encode(factor)), fractionBits);
    }

    /** The dot product of each pair of runs, rounded once, at the price of one product. */
    public Shares dot(Session session, Shares left, Shares right, int runLength) {
        return Truncation.round(
                session, session.reshare(left.timesLocally(right).sumsOfRuns(runLength)), fractionBits);
    }

    public BitShares lessThan(Session session, Shares left, Shares right) {
        return Comparison.lessThan(session, left, right, bits() + 1);
    }

    public Maximum maximum(Session session, Shares numbers, int runLength) {
        return Maximum.ofRuns(session, numbers, runLength, bits() + 1);
    }

    /** Quotients q, within 1 + |q| units. A divisor of 0 gives 0. */
    public Shares divide(Session session, Shares dividends, Shares divisors) {
        if (dividends.length() != divisors.length()) {
            throw new IllegalArgumentException("lengths differ: " + dividends.length() + " and " + divisors.length());
        }
        return Shares.inBlocks(
                session.committee(),
                divisors.length(),
                BLOCK_LENGTH,
                (from, length) -> new ElementaryFunctions(this)
                        .divide(session, dividends.slice(from, length), divisors.slice(from, length)));
    }

    /** Square roots r of numbers from 0 up, within 1 + r units. */
    public Shares sqrt(Session session, Shares numbers) {
        return inBlocks(session, numbers, new ElementaryFunctions(this)::sqrt);
    }

    /** Powers y of e, within 1 + y units. Where y is out of range, the result is just below 2^integerBits. */
    public Shares exp(Session session, Shares numbers) {
        return inBlocks(session, numbers, new ElementaryFunctions(this)::exp);
    }

    /** Natural logarithms of numbers from 0 up, within one unit. 0 counts as one unit. */
    public Shares log(Session session, Shares numbers) {
        return inBlocks(session, numbers, new ElementaryFunctions(this)::log);
    }

    /** The integer nearest to value 2^digits. */
    static BigInteger scaled(BigDecimal value, int digits) {
        BigDecimal units = value.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(digits)));
        // Rounding a vanishingly small decimal directly would build an enormous power of ten.
        return units.abs().compareTo(Curve.HALF) < 0
                ? BigInteger.ZERO
                : units.setScale(0, RoundingMode.HALF_EVEN).toBigIntegerExact();
    }

    private static Shares inBlocks(Session session, Shares numbers, SecretFunction function) {
        return Shares.inBlocks(
                session.committee(),
                numbers.length(),
                BLOCK_LENGTH,
                (from, length) -> function.apply(session, numbers.slice(from, length)));
    }
}
