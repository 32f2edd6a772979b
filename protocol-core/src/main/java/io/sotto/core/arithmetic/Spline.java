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
        List<Shares> inSegment = parts.get(0).split(coefficientsBySegment.size());
        List<Shares> terms = IntStream.range(0, coefficientsBySegment.get(0).size())
                .mapToObj(order -> IntStream.range(0, inSegment.size())
                        .mapToObj(segment -> inSegment
                                .get(segment)
                                .times(coefficientsBySegment.get(segment).get(order)))
                        .reduce(Shares::plus)
                        .orElseThrow())
                .toList();
        return polynomial(
                session,
                terms,
                parts.get(1).plus(BigInteger.ONE.shiftLeft(offsetDigits - 1).negate()));
    }

    /** Estrin's scheme: each fixed-point product halves the number of terms, and squares the argument. */
    private Shares polynomial(Session session, List<Shares> terms, Shares argument) {
        int pairs = terms.size() / 2;
        List<Shares> factors = new ArrayList<>();
        for (int pair = 0; pair < pairs; pair++) {
            factors.add(terms.get(2 * pair + 1));
        }
        if (pairs > 1) {
            factors.add(argument);
        }
        Shares exact = session.multiply(Shares.concat(factors), argument.repeat(factors.size()));
        List<Shares> products = Truncation.round(session, exact, precision).split(factors.size());
        List<Shares> joined = IntStream.range(0, pairs)
                .mapToObj(pair -> terms.get(2 * pair).plus(products.get(pair)))
                .toList();
        return pairs == 1 ? joined.get(0) : polynomial(session, joined, products.get(pairs));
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
