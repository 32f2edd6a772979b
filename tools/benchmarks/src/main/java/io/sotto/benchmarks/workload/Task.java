package io.sotto.benchmarks.workload;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The workloads by name, each with its standard size. */
public enum Task {
    W1("1,000,000 multiplications", 1_000_000, Multiplications::new),
    W2("100,000 comparisons", 100_000, Comparisons::new),
    W3("100,000 coins", 100_000, XorCoins::new),
    W4_EXP("10,000 exp", 10_000, Elementary::exp),
    W4_LOG("10,000 log", 10_000, Elementary::log),
    W5("10,000 cells, joint noise", 10_000, JointNoise::new),
    W6("a choice among 1,024", 1024, Choice::new),
    W7("logistic regression", 10_000, Regression::new),
    COUNT("one count, joint noise", 1, JointNoise::new),
    MEDIAN("a median of 1,024 values", 1024, Median::new),
    LOCAL_SHARE("10,000 cells, a share of noise each", 10_000, LocalNoise::aShareEach),
    LOCAL_FULL("10,000 cells, full noise each", 10_000, LocalNoise::fullEach),
    CHAIN("500 multiplications in a row", 500, Chain::new);

    private final String description;
    private final int size;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a constructor.
    private final Function<WorkloadInputs, Workload> factory;

    Task(String description, int size, Function<WorkloadInputs, Workload> factory) {
        this.description = description;
        this.size = size;
        this.factory = factory;
    }

    public static Task named(String name) {
        List<String> names = Arrays.stream(values()).map(Task::toString).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException("'" + name + "' is none of the workloads " + names);
        }
        return values()[names.indexOf(name)];
    }

    public String description() {
        return description;
    }

    public int size() {
        return size;
    }

    public Workload workload(WorkloadInputs inputs) {
        return factory.apply(inputs);
    }

    /** The name in options and files, such as {@code w4-exp}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
