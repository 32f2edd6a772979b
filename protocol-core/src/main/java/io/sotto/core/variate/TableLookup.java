package io.sotto.core.variate;

import io.sotto.core.field.BitVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Draws from a law on a few small integers by reading one secret cell of a public table. Nothing is opened.
 *
 * <p>The row is the number of coins that show 1 before the first 0, and the column is uniform. So each row weighs half
 * as much as the one above, the last as much as its neighbour, and a value's cells spell out its probability.
 */
final class TableLookup {
    private final int digits;
    private final int[][] table;

    /**
     * A sampler within total variation distance 2^-distanceBits of the law.
     *
     * @param weights proportional to the probabilities of 0, 1, 2 and so on; at least two
     */
    TableLookup(List<BigInteger> weights, int distanceBits) {
        this.digits = BigInteger.valueOf(weights.size() - 1L).bitLength();
        this.table = new int[distanceBits + 1][1 << digits];
        BigInteger[] units = apportion(weights, distanceBits + digits);
        // How many cells of the current row's weight each value has still to get.
        int[] owed = Arrays.stream(units)
                .mapToInt(share -> share.shiftRight(distanceBits).intValueExact())
                .toArray();
        for (int row = 0; row < distanceBits; row++) {
            for (int value = 0; value < owed.length; value++) {
                owed[value] = 2 * owed[value] + (units[value].testBit(distanceBits - 1 - row) ? 1 : 0);
            }
            fill(table[row], owed);
        }
        fill(table[distanceBits], owed);
    }

    /** The binary digits, lowest first, of independent draws: 1 + ceil(log2(distanceBits)) rounds after the coins. */
    List<BitShares> draw(Session session, int count) {
        int rowCoins = table.length - 1;
        List<BitShares> coins =
                session.coins(Math.multiplyExact(count, rowCoins + digits)).split(rowCoins + digits);
        List<Function<Session, List<BitShares>>> choices = List.of(
                branch -> OneHot.ofLeadingOnes(branch, coins.subList(0, rowCoins)),
                branch -> OneHot.ofDigits(branch, coins.subList(rowCoins, coins.size())));
        List<List<BitShares>> chosen = session.parallel(choices);
        BitShares zero = session.constant(BitVector.zeros(count));
        return session.innerProducts(chosen.get(0), digitsInEveryRow(chosen.get(1), zero));
    }

    int[][] cells() {
        return table;
    }

    /** For each digit, its value in each row at the chosen column. It is linear in the choice, and so local. */
    private List<List<BitShares>> digitsInEveryRow(List<BitShares> isColumn, BitShares zero) {
        BitShares[] isAtLeast = isColumn.toArray(BitShares[]::new);
        for (int column = isAtLeast.length - 2; column >= 0; column--) {
            isAtLeast[column] = isAtLeast[column].xor(isAtLeast[column + 1]);
        }
        List<List<BitShares>> byDigit = new ArrayList<>();
        for (int digit = 0; digit < digits; digit++) {
            List<BitShares> byRow = new ArrayList<>();
            for (int[] row : table) {
                // A row is sorted, so a digit flips at few of its columns.
                BitShares bit = zero;
                for (int column = 0; column < row.length; column++) {
                    int flips = column == 0 ? row[0] : row[column] ^ row[column - 1];
                    if ((flips >> digit & 1) != 0) {
                        bit = bit.xor(isAtLeast[column]);
                    }
                }
                byRow.add(bit);
            }
            byDigit.add(byRow);
        }
        return byDigit;
    }

    /**
     * Two rows' worth of weight is left, and rounding down keeps back less than one cell a value. As there are no more
     * values than columns, enough is owed to fill the row.
     */
    private static void fill(int[] row, int[] owed) {
        int value = 0;
        for (int column = 0; column < row.length; column++) {
            while (owed[value] == 0) {
                value++;
            }
            owed[value]--;
            row[column] = value;
        }
    }

    /** Integers that add up to 2^bits, each but the first less than 1 below its exact share. */
    private static BigInteger[] apportion(List<BigInteger> weights, int bits) {
        BigInteger total = weights.stream().reduce(BigInteger.ZERO, BigInteger::add);
        BigInteger[] units = new BigInteger[weights.size()];
        units[0] = BigInteger.ONE.shiftLeft(bits);
        for (int value = 1; value < units.length; value++) {
            units[value] = weights.get(value).shiftLeft(bits).divide(total);
            units[0] = units[0].subtract(units[value]);
        }
        return units;
    }
}
