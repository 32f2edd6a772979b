package io.sotto.core.learning;

import java.util.Optional;

/** Solves normal equations that noise may have left singular or indefinite, alike on every JVM. */
final class Ridge {
    private Ridge() {}

    /**
     * Adds a ridge to every diagonal entry but the last, which must be positive. It is {@code penalty} plus a spare
     * part, which doubles from {@code least} until half of it makes the matrix positive definite.
     *
     * @param matrix the finite cells of a symmetric matrix, placed by {@link Moments#product}
     * @param least above 0
     */
    static double[] solve(double[] matrix, double[] targets, double penalty, double least) {
        for (double spare = least; ; spare *= 2) {
            if (factor(matrix, targets.length, penalty + spare / 2).isPresent()) {
                Optional<double[][]> lower = factor(matrix, targets.length, penalty + spare);
                if (lower.isPresent()) {
                    return substitute(lower.get(), targets);
                }
            }
        }
    }

    /** Cholesky's factor, if the matrix with this ridge is positive definite. */
    private static Optional<double[][]> factor(double[] matrix, int size, double ridge) {
        double[][] lower = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double rest = matrix[Moments.product(row, column)] + (column == row && row < size - 1 ? ridge : 0);
                for (int earlier = 0; earlier < column; earlier++) {
                    rest -= lower[row][earlier] * lower[column][earlier];
                }
                if (column == row && !(rest > 0)) {
                    return Optional.empty();
                }
                lower[row][column] = column == row ? Math.sqrt(rest) : rest / lower[column][column];
            }
        }
        return Optional.of(lower);
    }

    private static double[] substitute(double[][] lower, double[] targets) {
        double[] solution = targets.clone();
        for (int row = 0; row < solution.length; row++) {
            for (int column = 0; column < row; column++) {
                solution[row] -= lower[row][column] * solution[column];
            }
            solution[row] /= lower[row][row];
        }
        for (int row = solution.length - 1; row >= 0; row--) {
            for (int later = row + 1; later < solution.length; later++) {
                solution[row] -= lower[later][row] * solution[later];
            }
            solution[row] /= lower[row][row];
        }
        return solution;
    }
}
