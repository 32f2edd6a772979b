package io.sotto.core.learning;

import java.util.List;

/**
 * The columns of a model. A row has at most one entry other than zero in each feature's run of columns, and a constant
 * 1 in the last column.
 *
 * @param widths the columns of each feature: 1 for a number, and one for each value of a category
 */
public record Design(List<Integer> widths) {
    public Design {
        widths = List.copyOf(widths);
        if (widths.isEmpty()
                || widths.stream().anyMatch(width -> width < 1)
                || widths.stream().mapToLong(width -> width).sum() >= Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a design has one or more features, each of one or more columns");
        }
    }

    /** The number of coefficients, the constant's included. */
    int dimension() {
        return widths.stream().mapToInt(width -> width).sum() + 1;
    }

    /** The most entries of a row that are not zero. */
    int entries() {
        return widths.size() + 1;
    }

    void requireDimensionAtMost(int limit) {
        if (dimension() > limit) {
            throw new IllegalArgumentException("the features make " + dimension() + " coefficients, and the limit is "
                    + limit + ". Use fewer features, or categories with fewer values");
        }
    }
}
