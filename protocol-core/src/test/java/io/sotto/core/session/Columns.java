package io.sotto.core.session;

import io.sotto.core.field.PrimeField;
import io.sotto.core.field.PrimeVector;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Encoded vectors as the columns of a matrix, which has one row for each lane. */
enum Columns {
    /** A vector of numbers is one column, over the prime field. */
    NUMBERS {
        @Override
        int bytes(int lanes) {
            return FIELD.encodedBytes(lanes);
        }

        @Override
        byte[] ones(int lanes) {
            return FIELD.encode(PrimeVector.filled(lanes, BigInteger.ONE));
        }

        @Override
        int rank(List<byte[]> columns) {
            Map<Integer, PrimeVector> byPivot = new HashMap<>();
            for (byte[] bytes : columns) {
                PrimeVector column = FIELD.decode(bytes.length / bytes(1), ByteBuffer.wrap(bytes));
                for (int lane = 0; lane < column.length(); lane++) {
                    BigInteger entry = column.signed(lane);
                    PrimeVector pivot = byPivot.get(lane);
                    if (entry.signum() == 0) {
                        continue;
                    }
                    if (pivot == null) {
                        byPivot.put(lane, column.times(entry.modInverse(PrimeField.MODULUS)));
                        break;
                    }
                    FIELD.addMultiple(column, pivot, entry.negate());
                }
            }
            return byPivot.size();
        }

        /** Gauss-Jordan elimination on the rows. */
        @Override
        void thinOut(List<byte[]> columns) {
            List<PrimeVector> rows = new ArrayList<>();
            for (int at = 0; at < columns.get(0).length; at += bytes(1)) {
                ByteBuffer row = ByteBuffer.allocate(bytes(columns.size()));
                for (byte[] column : columns) {
                    row.put(column, at, bytes(1));
                }
                rows.add(FIELD.decode(columns.size(), row.flip()));
            }
            for (int lane = 0; lane < rows.size(); lane++) {
                clearFirstColumnOf(lane, rows);
            }
            for (int lane = 0; lane < rows.size(); lane++) {
                ByteBuffer row = ByteBuffer.wrap(FIELD.encode(rows.get(lane)));
                for (byte[] column : columns) {
                    row.get(column, bytes(lane), bytes(1));
                }
            }
        }

        private void clearFirstColumnOf(int lane, List<PrimeVector> rows) {
            PrimeVector pivot = rows.get(lane);
            for (int column = 0; column < pivot.length(); column++) {
                if (pivot.signed(column).signum() != 0) {
                    PrimeVector unit = pivot.times(pivot.signed(column).modInverse(PrimeField.MODULUS));
                    for (PrimeVector row : rows) {
                        FIELD.addMultiple(row, unit, row.signed(column).negate());
                    }
                    rows.set(lane, unit);
                    return;
                }
            }
        }
    },

    /** Each plane of a vector over GF(2^k) is one column over GF(2), so that a leak of a single bit shows. */
    BITS {
        @Override
        int bytes(int lanes) {
            return lanes / 8;
        }

        @Override
        byte[] ones(int lanes) {
            byte[] ones = new byte[bytes(lanes)];
            Arrays.fill(ones, (byte) -1);
            return ones;
        }

        @Override
        int rank(List<byte[]> columns) {
            BitSet[] byPivot = new BitSet[8 * columns.get(0).length + 1];
            int rank = 0;
            for (byte[] bytes : columns) {
                BitSet column = BitSet.valueOf(bytes);
                while (byPivot[column.length()] != null) {
                    column.xor(byPivot[column.length()]);
                }
                if (!column.isEmpty()) {
                    byPivot[column.length()] = column;
                    rank++;
                }
            }
            return rank;
        }
    };

    private static final PrimeField FIELD = PrimeField.INSTANCE;

    /** The length of a column. The lanes are a multiple of 8. */
    abstract int bytes(int lanes);

    abstract byte[] ones(int lanes);

    abstract int rank(List<byte[]> columns);

    /** May change the columns in place, keeping the rank of every subset, so that many ranks are quick to find. */
    void thinOut(List<byte[]> columns) {}

    /** The whole columns in these bytes. */
    List<byte[]> cut(byte[] encoded, int lanes) {
        List<byte[]> columns = new ArrayList<>();
        for (int end = bytes(lanes); end <= encoded.length; end += bytes(lanes)) {
            columns.add(Arrays.copyOfRange(encoded, end - bytes(lanes), end));
        }
        return columns;
    }
}
