package io.sotto.core.arithmetic;

import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A curve as one Taylor polynomial for each of 2^k segments; the argument's top k digits pick the coefficients. The
 * result is within 16 units of its last digit: 8 for the Taylor remainder, and 8 for the roundings.
 */
final class Spline {
    private record Key(Curve curve, int precision) {}

    /** Bounded by five curves at about forty precisions. */
    private static final Map<Key, Spline> SPLINES = new ConcurrentHashMap<>();

    /** Beyond this, converting a bit for each segment costs more than doubling the number of terms. */
    private static final int CHEAP_SEGMENT_DIGITS = 4;

    private static final int MAX_TERMS = 8;

    /** Every partial sum is below 2^4: the largest coefficient is the cosine's pi^3 / 6, and the argument below 1/4. */
    private static final int MAX_POINT = Truncation.MAX_BITS - 4;

    private final int precision;
    private final int segmentDigits;
    private final List<List<BigInteger>> coefficientsBySegment = new ArrayList<>();

    private Spline(Key key) {
        this.precision = key.precision;
        int terms = 2;
        while (terms < MAX_TERMS && segmentDigits(key, terms) > CHEAP_SEGMENT_DIGITS) {
            terms *= 2;
        }
        this.segmentDigits = segmentDigits(key, terms);
        for (int segment = 0; segment < 1 << segmentDigits; segment++) {
            BigDecimal middle = Curve.HALF.pow(segmentDigits + 1).multiply(BigDecimal.valueOf(2L * segment + 1));
            coefficientsBySegment.add(Arrays.stream(key.curve.taylor(middle, terms))
                    .map(coefficient -> FixedPoint.scaled(coefficient, precision))
                    .toList());
        }
    }

    /** The curve at the fraction that the digits spell, with as many digits after the point. */
    static Shares evaluate(Session session, Curve curve, List<BitShares> fraction) {
        return SPLINES.computeIfAbsent(new Key(curve, fraction.size()), Spline::new)
                .evaluate(session, fraction);
    }

    private Shares evaluate(Session session, List<BitShares> fraction) {
        int offsetDigits = precision - segmentDigits;
        List<Shares> parts = session.parallel(List.of(
                branch -> Conversion.toNumbers(
                        branch, BitShares.concat(Digits.oneHot(branch, fraction.subList(offsetDigits, precision)))),
                branch -> Conversion.fromDigits(branch, fraction.subList(0, offsetDigits))));
        List<Shares> terms = IntStream.range(0, coefficientsBySegment.get(0).size())
                .mapToObj(order -> parts.get(0)
                        .weightedSumOfParts(coefficientsBySegment.stream()
                                .map(coefficients -> coefficients.get(order))
                                .toList()))
                .toList();
        Shares offset =
                parts.get(1).plus(BigInteger.ONE.shiftLeft(offsetDigits - 1).negate());
        return polynomial(session, terms, precision, offset, precision);
    }

    /**
     * Estrin's scheme: each product halves the number of terms, and squares the argument. A factor is rounded only if
     * the field has no room for the exact product, so the terms and the argument each have their own binary point.
     */
    private Shares polynomial(Session session, List<Shares> terms, int termPoint, Shares argument, int argumentPoint) {
        int pairs = terms.size() / 2;
        boolean argumentFits = argumentPoint + Math.max(termPoint, pairs > 1 ? argumentPoint : 0) <= MAX_POINT;
        int keptOfArgument = argumentFits ? argumentPoint : precision;
        int keptOfOdd = termPoint + keptOfArgument <= MAX_POINT ? termPoint : precision;
        Shares odd = Shares.concat(IntStream.range(0, pairs)
                .mapToObj(pair -> terms.get(2 * pair + 1))
                .toList());
        List<Shares> kept = session.parallel(List.of(
                branch -> shortened(branch, odd, termPoint - keptOfOdd),
                branch -> shortened(branch, argument, argumentPoint - keptOfArgument)));

        int count = pairs > 1 ? pairs + 1 : 1;
        List<Shares> products = session.multiply(
                        pairs > 1 ? Shares.concat(kept) : kept.get(0),
                        kept.get(1).repeat(count))
                .split(count);
        int productPoint = keptOfOdd + keptOfArgument;
        int point = Math.max(termPoint, productPoint);
        List<Shares> joined = IntStream.range(0, pairs)
                .mapToObj(pair -> terms.get(2 * pair)
                        .shiftLeft(point - termPoint)
                        .plus(products.get(pair).shiftLeft(point - productPoint)))
                .toList();
        return pairs == 1
                ? shortened(session, joined.get(0), point - precision)
                : polynomial(session, joined, point, products.get(pairs), 2 * keptOfArgument);
    }

    private static Shares shortened(Session session, Shares numbers, int digits) {
        return digits == 0 ? numbers : Truncation.round(session, numbers, digits);
    }

    /** The fewest digits that keep the remainder within 8 units. */
    private static int segmentDigits(Key key, int terms) {
        BigDecimal largest = key.curve
                .taylor(BigDecimal.ZERO, terms + 1)[terms]
                .abs()
                .max(key.curve.taylor(BigDecimal.ONE, terms + 1)[terms].abs());
        BigDecimal allowed = Curve.HALF.pow(key.precision - 3);
        int digits = 1;
        while (largest.multiply(Curve.HALF.pow((digits + 1) * terms)).compareTo(allowed) > 0) {
            digits++;
        }
        return digits;
    }
}
