package io.sotto.core.learning;

/**
 * The sufficient statistics of linear regression, as integers: the sum of x_i x_j for i up to j, then of x_i y. A row
 * adds at most {@link #UNIT} in magnitude to a cell, and is rounded on its own.
 */
record Moments(Design design) {
    static final long UNIT = 1 << 16;

    int length() {
        return withLabel(design.dimension());
    }

    /** The most cells that one row changes. */
    long cellsPerRow() {
        long entries = design.entries();
        return entries * (entries + 1) / 2 + entries;
    }

    static int product(int column, int other) {
        int high = Math.max(column, other);
        return high * (high + 1) / 2 + Math.min(column, other);
    }

    int withLabel(int column) {
        return product(design.dimension(), 0) + column;
    }

    long[] of(Examples rows) {
        long[] sums = new long[length()];
        int labelCells = withLabel(0);
        rows.forEach(row -> {
            for (int entry = 0; entry < row.values.length; entry++) {
                double scaled = row.values[entry] * UNIT;
                for (int other = 0; other <= entry; other++) {
                    sums[product(row.columns[entry], row.columns[other])] += Math.round(scaled * row.values[other]);
                }
                sums[labelCells + row.columns[entry]] += Math.round(scaled * row.label);
            }
        });
        return sums;
    }
}
