package io.sotto.core.arithmetic;

import io.sotto.core.Internal;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeField;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Products;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves values between the two fields. The first t + 1 parties input their summands in the other field, where they are
 * put together again. Nothing is opened, so there is no mask to run out of room.
 */
public final class Conversion {
    /** The widest number that {@link #toDigits} takes: the field's 127 bits less room for the wraps and one spare. */
    public static final int MAX_DIGITS = 123;

    private static final BigInteger HALF = BigInteger.TWO.modInverse(PrimeField.MODULUS);

    private Conversion() {}

    /** Each bit as the number 0 or 1. */
    public static Shares toNumbers(Session session, BitShares bits) {
        return weightedSum(session, List.of(bits), List.of(BigInteger.ONE));
    }

    /** The number that these binary digits spell, lowest first. */
    public static Shares fromDigits(Session session, List<BitShares> digits) {
        return weightedSum(
                session,
                digits,
                IntStream.range(0, digits.size())
                        .mapToObj(BigInteger.ONE::shiftLeft)
                        .toList());
    }

    /** In each lane, the sum of the weights of the rows whose bit is set. 1 + ceil(log2(t + 1)) rounds. */
    @Internal
    public static Shares weightedSum(Session session, List<BitShares> rows, List<BigInteger> weights) {
        if (rows.isEmpty() || rows.size() != weights.size()) {
            throw new IllegalArgumentException("each row needs one weight, and there must be a row");
        }
        // A bit is 1/2 - sign / 2. The first party's factor brings the -1/2 along.
        PrimeVector ownSigns = PrimeVector.signsOf(
                session.secretSummand(BitShares.concat(rows)), session.self() == 0 ? HALF.negate() : BigInteger.ONE);
        List<Shares> factors = session.input(session.committee().threshold() + 1, ownSigns);
        while (factors.size() > 2) {
            factors = multiplyPairs(session, factors);
        }
        // The last product is summed before it is reshared, once for all rows.
        Products weighted = factors.get(0).timesLocally(factors.get(1)).weightedSumOfParts(weights);
        BigInteger totalWeight = weights.stream().reduce(BigInteger.ZERO, BigInteger::add);
        return session.reshare(weighted).plus(totalWeight.multiply(HALF));
    }

    /**
     * The lowest {@code width} binary digits, lowest first, of numbers from 0 to 2^{@value #MAX_DIGITS} - 1 (Kikuchi et
     * al. 2018). About 3 + log2(width) rounds with three parties, and up to three more with nine.
     */
    public static List<BitShares> toDigits(Session session, Shares numbers, int width) {
        List<BitShares> digits = BinaryAdder.sum(session, binaryAddends(session, numbers, width));
        return List.copyOf(digits.subList(digits.size() - width, digits.size()));
    }

    /**
     * Addends whose sum has the numbers' lowest {@code width} digits as its top digits.
     *
     * <p>As integers, the summands of 2^u x + t add up to 2^u x + t + q (2^127 - 1), where q is from 0 to t. Mod 2^127
     * that is 2^u x + (t - q), and with 2^u above t the wraps never reach the digits of x.
     */
    static List<List<BitShares>> binaryAddends(Session session, Shares numbers, int width) {
        if (width < 1 || width > MAX_DIGITS) {
            throw new IllegalArgumentException("width must be from 1 to " + MAX_DIGITS + ", not " + width);
        }
        return inputDigits(session, wrappingSummand(session, numbers), wrapDigits(session) + width);
    }

    /** The u of {@link #binaryAddends}. */
    static int wrapDigits(Session session) {
        return BigInteger.valueOf(session.committee().threshold()).bitLength();
    }

    /** This party's summand of 2^u x + t. */
    static PrimeVector wrappingSummand(Session session, Shares numbers) {
        return session.secretSummand(numbers.shiftLeft(wrapDigits(session))
                .plus(BigInteger.valueOf(session.committee().threshold())));
    }

    /** The lowest digits of the summand of each of the first t + 1 parties. */
    static List<List<BitShares>> inputDigits(Session session, PrimeVector summand, int width) {
        return session.input(session.committee().threshold() + 1, BitVector.concat(summand.digits(width))).stream()
                .map(addend -> addend.split(width))
                .toList();
    }

    /** Half as many factors with the same product, in one round. */
    static List<Shares> multiplyPairs(Session session, List<Shares> factors) {
        int pairs = factors.size() / 2;
        int length = factors.get(0).length();
        Shares products = session.multiply(
                Shares.concat(factors.subList(0, pairs)), Shares.concat(factors.subList(pairs, 2 * pairs)));
        List<Shares> fewer = new ArrayList<>(factors.subList(2 * pairs, factors.size()));
        for (int pair = 0; pair < pairs; pair++) {
            fewer.add(products.slice(pair * length, length));
        }
        return fewer;
    }
}
