package io.sotto.core.audit;

import io.sotto.core.field.PrimeVector;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A table of values that were seen: a named column for each, and a row for each copy. NaN marks one not seen. */
final class View {
    static final String OUTPUT = "output";
    static final String REPLAY = "replayed output";

    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private int rows;
    private int passedOver;

    /** The rows of all of these, in order. */
    static View concat(List<View> parts) {
        View whole = new View();
        whole.rows = parts.stream().mapToInt(View::rows).sum();
        int from = 0;
        for (View part : parts) {
            for (String name : part.names()) {
                double[] column = whole.columns.computeIfAbsent(name, missing -> whole.unseen());
                System.arraycopy(part.column(name), 0, column, from, part.rows);
            }
            from += part.rows;
            whole.passedOver = Math.max(whole.passedOver, part.passedOver);
        }
        return whole;
    }

    static List<Double> excerpt(double[] values, int length) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .limit(length)
                .boxed()
                .toList();
    }

    void add(String name, double[] column) {
        rows = column.length;
        columns.put(name, column);
    }

    void addOutputs(String label, PrimeVector output, int copies) {
        int width = output.length() / copies;
        for (int entry = 0; entry < width; entry++) {
            int offset = entry;
            add(
                    width == 1 ? label : label + " " + (entry + 1),
                    IntStream.range(0, copies)
                            .mapToDouble(
                                    copy -> output.signed(copy * width + offset).doubleValue())
                            .toArray());
        }
    }

    void addAll(View other) {
        other.columns.forEach(this::add);
        passedOver += other.passedOver;
    }

    void passOver(int values) {
        passedOver += values;
    }

    int passedOver() {
        return passedOver;
    }

    int rows() {
        return rows;
    }

    Set<String> names() {
        return columns.keySet();
    }

    double[] column(String name) {
        double[] column = columns.get(name);
        return column == null ? unseen() : column;
    }

    /** In each row, the weighted sum of these columns. */
    double[] combine(Map<String, Double> weights) {
        double[] sums = new double[rows];
        weights.forEach((name, weight) -> {
            double[] column = column(name);
            Arrays.setAll(sums, row -> sums[row] + weight * column[row]);
        });
        return sums;
    }

    private double[] unseen() {
        double[] column = new double[rows];
        Arrays.fill(column, Double.NaN);
        return column;
    }
}
