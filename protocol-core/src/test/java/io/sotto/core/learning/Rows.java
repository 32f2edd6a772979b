package io.sotto.core.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Plain rows of two numbers and a category of three, each as {number, number, category, label}. */
record Rows(List<double[]> cells) implements Examples {
    static final Design DESIGN = new Design(List.of(1, 1, 3));
    static final int DIMENSION = 6;
    static final Rows NONE = new Rows(List.of());

    static final Progress UNWATCHED = new Progress() {
        @Override
        public void progress(double fraction) {}

        @Override
        public <T> T localStep(Supplier<T> stepOnRows) {
            return stepOnRows.get();
        }
    };

    /** The label follows the first number, blurred by this much. */
    static Rows random(int count, double blur, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return new Rows(IntStream.range(0, count)
                .mapToObj(row -> {
                    double first = random.nextDouble(-1, 1);
                    double label = first / 2 + blur * random.nextDouble(-1, 1);
                    return new double[] {first, random.nextDouble(), random.nextInt(3), label};
                })
                .toList());
    }

    /** One row of the values that strain a bound most, some of which are out of range. */
    static Rows extreme(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] values = {-1, 1, 0, 1e300, -1e300, Double.NaN, random.nextDouble(-1, 1)};
        Supplier<Double> any = () -> values[random.nextInt(values.length)];
        return new Rows(List.of(new double[] {any.get(), any.get(), random.nextInt(3), any.get()}));
    }

    Rows plus(Rows more) {
        List<double[]> all = new ArrayList<>(cells);
        all.addAll(more.cells);
        return new Rows(all);
    }

    @Override
    public void forEach(Consumer<Example> action) {
        Example example = new Example(DESIGN);
        for (double[] row : cells) {
            example.set(0, 0, row[0]);
            example.set(1, 0, row[1]);
            example.set(2, (int) row[2], 1);
            example.setLabel(row[3]);
            action.accept(example);
        }
    }
}
