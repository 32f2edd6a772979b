package io.sotto.core.arithmetic;

import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reduces each function of {@link FixedPoint} to a {@link Curve} and a power of two. */
final class ElementaryFunctions {
    /** With six more digits, a spline's 16 units and the dropped digits' one are about a quarter of the result's. */
    private static final int GUARD_DIGITS = 6;

    /** A number as 2^exponent (1 + fraction) units; row e of {@code leadingOne} is set where the exponent is e. */
    private record Floating(List<BitShares> leadingOne, List<BitShares> fraction) {
        /** A public function of the exponent, or 0 for the number 0. */
        Shares lookUp(Session session, IntFunction<BigInteger> ofExponent) {
            return Conversion.weightedSum(
                    session,
                    leadingOne,
                    IntStream.range(0, leadingOne.size()).mapToObj(ofExponent).toList());
        }
    }

    private final int bits;
    private final int point;
    private final int precision;

    ElementaryFunctions(FixedPoint format) {
        this.bits = format.bits();
        this.point = format.fractionBits();
        this.precision = point + GUARD_DIGITS;
    }

    Shares exp(Session session, Shares numbers) {
        // Below a quarter of a unit the result is 0 anyway, so exponents of two are counted from there.
        int lowest = point + 2;
        // Bounds are in eighths of a unit. The upper one is just low enough that no error lifts a result out of range.
        BigInteger low = eighthsOfLnTwo(-lowest).add(BigInteger.ONE);
        BigInteger high = eighthsOfLnTwo(bits - point).subtract(BigInteger.TWO);
        // Arguments are below 2^6 once clamped, so eight more digits make the error of log2(e) negligible.
        int factorDigits = precision + 8;
        int exponentPoint = point + 3 + factorDigits;
        Shares exponents = Comparison.clamp(session, numbers.shiftLeft(3), low, high, bits + 4)
                .times(FixedPoint.scaled(BigDecimal.ONE.divide(Curve.LN_2, Curve.CONTEXT), factorDigits))
                .plus(BigInteger.valueOf(lowest).shiftLeft(exponentPoint));
        int width = exponentPoint + BigInteger.valueOf(bits + 1L).bitLength();
        List<BitShares> digits = Conversion.toDigits(session, exponents, width);
        Shares powers = BinaryFunctions.powerOfTwo(
                session,
                digits.subList(exponentPoint, width),
                digits.subList(exponentPoint - precision, exponentPoint));
        return Truncation.round(session, powers, precision + 2);
    }

    Shares log(Session session, Shares numbers) {
        Floating number = floating(session, numbers);
        List<Shares> terms = session.parallel(List.of(
                branch -> Spline.evaluate(branch, Curve.LOGARITHM, number.fraction),
                branch -> BinaryFunctions.logOfPower(branch, Digits.position(number.leadingOne), point, precision)));
        return Truncation.round(session, terms.get(0).plus(terms.get(1)), GUARD_DIGITS);
    }

    Shares sqrt(Session session, Shares numbers) {
        Floating number = floating(session, numbers);
        List<Shares> factors = session.parallel(List.of(
                branch -> Spline.evaluate(branch, Curve.ROOT, number.fraction),
                branch -> number.lookUp(
                        branch,
                        exponent -> BigInteger.ONE
                                .shiftLeft(exponent + point + 2 * GUARD_DIGITS)
                                .sqrt())));
        return Truncation.round(session, session.multiply(factors.get(0), factors.get(1)), precision + GUARD_DIGITS);
    }

    Shares divide(Session session, Shares dividends, Shares divisors) {
        Shares signs = Conversion.toNumbers(session, Comparison.isNegative(session, divisors, bits))
                .times(BigInteger.valueOf(-2))
                .plus(BigInteger.ONE);
        List<Shares> turned = session.multiply(Shares.concat(List.of(dividends, divisors)), signs.repeat(2))
                .split(2);
        Floating divisor = floating(session, turned.get(1));
        // The dividend is divided by the divisor's power of two first. The field has room for three more digits of it.
        int spare = 3;
        List<Shares> factors = session.parallel(List.of(
                branch -> Spline.evaluate(branch, Curve.RECIPROCAL, divisor.fraction), branch -> {
                    Shares scale = divisor.lookUp(branch, exponent -> BigInteger.ONE.shiftLeft(bits - 1 - exponent));
                    return Truncation.round(branch, branch.multiply(turned.get(0), scale), bits - 1 - point - spare);
                }));
        return Truncation.round(session, session.multiply(factors.get(0), factors.get(1)), precision + spare);
    }

    private Floating floating(Session session, Shares numbers) {
        List<BitShares> digits = Conversion.toDigits(session, numbers, bits);
        List<BitShares> leadingOne = Digits.leadingOne(session, digits);
        return new Floating(leadingOne, Digits.below(session, digits, Digits.position(leadingOne), precision));
    }

    private BigInteger eighthsOfLnTwo(int factor) {
        return FixedPoint.scaled(Curve.LN_2.multiply(BigDecimal.valueOf(factor)), point + 3);
    }
}
