package io.sotto.core.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The weighted sum of a few columns that best tells two views apart: least squares on the label, with columns added
 * one at a time. It finds leaks that are scaled or spread over several values.
 */
final class Discriminant {
    private static final int MAX_COLUMNS = 24;

    /** A column is added if it explains more than chance would at four standard errors. */
    private static final double MIN_SQUARED_ERRORS = 16;

    private Discriminant() {}

    /** Empty if no column helps. */
    static Map<String, Double> fit(List<String> names, View dataset, View neighbour) {
        int rows = dataset.rows() + neighbour.rows();
        double[] labels = IntStream.range(0, rows)
                .mapToDouble(row -> row < dataset.rows() ? -1 : 1)
                .toArray();
        // What the chosen columns leave of the label, and of each other column.
        Combination unexplained = new Combination(new LinkedHashMap<>(), labels);
        List<Combination> candidates = new ArrayList<>();
        for (String name : names) {
            double[] values = DoubleStream.concat(
                            Arrays.stream(dataset.column(name)), Arrays.stream(neighbour.column(name)))
                    .toArray();
            double mean = Arrays.stream(values).sum() / rows;
            double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
            candidates.add(new Combination(new LinkedHashMap<>(Map.of(name, 1.0)), centred));
        }
        for (int chosen = 0; chosen < MAX_COLUMNS; chosen++) {
            candidates.removeIf(candidate -> !candidate.varies());
            Combination best = candidates.stream()
                    .max(Comparator.comparingDouble(unexplained::explainedBy))
                    .orElse(null);
            if (best == null
                    || !unexplained.varies()
                    || unexplained.explainedBy(best) < MIN_SQUARED_ERRORS * unexplained.dot(unexplained) / rows) {
                break;
            }
            candidates.remove(best);
            unexplained.removePartAlong(best);
            candidates.forEach(candidate -> candidate.removePartAlong(best));
        }
        double first = unexplained.weights.values().stream().findFirst().orElse(1.0);
        unexplained.weights.replaceAll((name, weight) -> weight / first);
        return unexplained.weights;
    }

    private static final class Combination {
        private final Map<String, Double> weights;
        private final double[] values;
        private final double roundingError;

        Combination(Map<String, Double> weights, double[] values) {
            this.weights = weights;
            this.values = values;
            this.roundingError = 1e-18 * dot(this);
        }

        /** False also where a value is missing. */
        boolean varies() {
            return dot(this) > roundingError;
        }

        double explainedBy(Combination other) {
            double overlap = dot(other);
            return overlap * overlap / other.dot(other);
        }

        void removePartAlong(Combination other) {
            double part = dot(other) / other.dot(other);
            Arrays.setAll(values, row -> values[row] - part * other.values[row]);
            other.weights.forEach((name, weight) -> weights.merge(name, -part * weight, Double::sum));
        }

        double dot(Combination other) {
            double sum = 0;
            for (int row = 0; row < values.length; row++) {
                sum += values[row] * other.values[row];
            }
            return sum;
        }
    }
}
