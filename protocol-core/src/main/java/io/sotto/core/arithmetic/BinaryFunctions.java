package io.sotto.core.arithmetic;

import io.sotto.core.Internal;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Elementary functions of numbers that are shared digit by digit, as coins are. A fraction has from {@value
 * #MIN_PRECISION} to {@value #MAX_PRECISION} digits, lowest first, and a result has as many after its point. Nothing is
 * opened. For numbers that are shared whole, see {@link FixedPoint}.
 */
@Internal
public final class BinaryFunctions {
    private static final int MIN_PRECISION = 14;
    public static final int MAX_PRECISION = 54;

    /** The most digits among which {@link #log} finds the leading 1. */
    public static final int MAX_EXPONENT_DIGITS = 1024;

    private BinaryFunctions() {}

    /** 2^(whole + fraction), which must fit the field, with a relative error of at most 16 units of the last digit. */
    public static Shares powerOfTwo(Session session, List<BitShares> whole, List<BitShares> fraction) {
        requirePrecision(fraction);
        List<Shares> factors = session.parallel(List.of(
                branch -> Spline.evaluate(branch, Curve.POWER_OF_TWO, fraction), branch -> wholePower(branch, whole)));
        return session.multiply(factors.get(0), factors.get(1));
    }

    /** cos(pi fraction), within 16 units of the last digit. */
    public static Shares cosineOfHalfTurns(Session session, List<BitShares> fraction) {
        requirePrecision(fraction);
        return Spline.evaluate(session, Curve.COSINE, fraction);
    }

    /**
     * ln(2^(e - point) (1 + fraction)), where e is the index of the highest 1 among {@code digits}, or 0 if they have
     * none. It is within 22 units of the last digit.
     */
    public static Shares log(Session session, List<BitShares> digits, int point, List<BitShares> fraction) {
        requirePrecision(fraction);
        if (digits.size() < 2 || digits.size() > MAX_EXPONENT_DIGITS) {
            throw new IllegalArgumentException(
                    "the exponent takes 2 to " + MAX_EXPONENT_DIGITS + " digits, not " + digits.size());
        }
        List<Shares> terms = session.parallel(List.of(
                branch -> Spline.evaluate(branch, Curve.LOGARITHM, fraction),
                branch -> logOfPower(
                        branch, Digits.position(Digits.leadingOne(branch, digits)), point, fraction.size())));
        return terms.get(0).plus(terms.get(1));
    }

    /** (exponent - point) ln 2, with half a unit of error for each digit and for the point. */
    static Shares logOfPower(Session session, List<BitShares> exponent, int point, int precision) {
        List<BigInteger> weights = IntStream.range(0, exponent.size())
                .mapToObj(digit -> FixedPoint.scaled(Curve.LN_2, precision + digit))
                .toList();
        return Conversion.weightedSum(session, exponent, weights)
                .plus(FixedPoint.scaled(Curve.LN_2.multiply(BigDecimal.valueOf(-point)), precision));
    }

    private static Shares wholePower(Session session, List<BitShares> whole) {
        List<Shares> digits =
                Conversion.toNumbers(session, BitShares.concat(whole)).split(whole.size());
        List<Shares> factors = new ArrayList<>();
        for (int digit = 0; digit < digits.size(); digit++) {
            BigInteger gain = BigInteger.ONE.shiftLeft(1 << digit).subtract(BigInteger.ONE);
            factors.add(digits.get(digit).times(gain).plus(BigInteger.ONE));
        }
        while (factors.size() > 1) {
            factors = Conversion.multiplyPairs(session, factors);
        }
        return factors.get(0);
    }

    private static void requirePrecision(List<BitShares> fraction) {
        if (fraction.size() < MIN_PRECISION || fraction.size() > MAX_PRECISION) {
            throw new IllegalArgumentException(
                    "a fraction has " + MIN_PRECISION + " to " + MAX_PRECISION + " digits, not " + fraction.size());
        }
    }
}
