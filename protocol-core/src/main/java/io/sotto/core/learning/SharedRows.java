package io.sotto.core.learning;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Products;
import io.sotto.core.sharing.Shares;
import java.util.ArrayList;
import java.util.List;

/**
 * All parties' rows in shares, each scaled to length 1 at most and multiplied by the sign of its label. Rows of zeros,
 * which add nothing to a gradient, pad each party's to the cap.
 */
final class SharedRows {
    /** The binary places of an entry. */
    static final int ROW_BITS = 12;

    /** Entries that a party inputs in one round. */
    private static final int ENTRIES_PER_INPUT = 1 << 18;

    /** Keeps each column's vector small enough for the processor's cache. */
    private static final int MAX_BLOCK_ROWS = 1 << 12;

    /** Rows whose sigmoids share rounds, with three parties. Each takes about 1 KB meanwhile. */
    static final int ROWS_PER_WAVE = 1 << 16;

    /** Each block holds its rows column after column. */
    private final List<Shares> blocks = new ArrayList<>();

    SharedRows(Session session, short[][] ownColumns) {
        int cap = ownColumns[0].length;
        int blockRows = Math.min(MAX_BLOCK_ROWS, ENTRIES_PER_INPUT / ownColumns.length);
        for (int from = 0; from < cap; from += blockRows) {
            int rows = Math.min(blockRows, cap - from);
            PrimeVector own = PrimeVector.zeros(rows * ownColumns.length);
            for (int at = 0; at < own.length(); at++) {
                own.set(at, ownColumns[at / rows][from + at % rows]);
            }
            blocks.addAll(session.input(session.committee().size(), own));
        }
    }

    /** One party's first {@code cap} rows, column by column. */
    static short[][] encode(Examples rows, int dimension, int cap) {
        short[][] columns = new short[dimension][cap];
        int[] count = {0};
        rows.forEach(row -> {
            if (count[0] < cap) {
                // Entries are cut towards zero, and the spare half unit covers the rounding of doubles.
                double scale = row.sign() * ((1 << ROW_BITS) - 0.5) / row.length();
                for (int entry = 0; entry < row.values.length; entry++) {
                    columns[row.columns[entry]][count[0]] = (short) (scale * row.values[entry]);
                }
                count[0]++;
            }
        });
        return columns;
    }

    /** The binary places of {@link #pull}, for weights with {@code point} places. */
    static int pullPoint(int point) {
        return point + 2 * ROW_BITS + BrokenLineSigmoid.SLOPE_BITS;
    }

    /** Minus the gradient of the summed loss, exactly: the sum of s(row · weights) times the row. */
    Shares pull(Session session, Shares weights, int integerBits, int point) {
        int waveRows = session.committee().blockLength(ROWS_PER_WAVE);
        List<Products> sums = new ArrayList<>();
        for (int first = 0, end = 0; first < blocks.size(); first = end) {
            List<Products> margins = new ArrayList<>();
            for (int rows = 0; end < blocks.size() && rows < waveRows; end++) {
                margins.add(blocks.get(end).weightedSumOfParts(weights));
                rows += blocks.get(end).length() / weights.length();
            }
            Shares slopes = BrokenLineSigmoid.of(
                    session, session.reshare(Products.concat(margins)), integerBits, point + ROW_BITS);
            int from = 0;
            for (Shares block : blocks.subList(first, end)) {
                int rows = block.length() / weights.length();
                sums.add(block.dotOfPartsWith(slopes.slice(from, rows)));
                from += rows;
            }
        }
        return session.reshare(sums.stream().reduce(Products::plus).orElseThrow());
    }
}
