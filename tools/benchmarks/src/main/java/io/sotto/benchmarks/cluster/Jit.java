package io.sotto.benchmarks.cluster;

import io.sotto.cli.local.KernelCompilation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Which code the JVMs' optimising compiler is given. */
public enum Jit {
    /** All of it, as in a deployment, but sooner. On two cores that takes a minute or more with three parties. */
    FULL,

    /** As in the local federation: only the parties' field arithmetic and ciphers. It is slower, and soon warm. */
    KERNELS;

    static final String DIRECTIVES_FILE = "compiler.json";

    private static final List<String> MEMORY = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseSerialGC",
            "-Xms512m",
            "-Xmx1g",
            "-XX:+UseTransparentHugePages");

    private static final String SOONER = "-XX:CompileThresholdScaling=0.2";

    public List<String> brokerOptions() {
        return withMemory(this == FULL ? SOONER : "-XX:TieredStopAtLevel=1");
    }

    public List<String> partyOptions() {
        return this == FULL
                ? withMemory(SOONER)
                : withMemory(KernelCompilation.options(DIRECTIVES_FILE).toArray(String[]::new));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static List<String> withMemory(String... compilerOptions) {
        List<String> options = new ArrayList<>(MEMORY);
        options.addAll(List.of(compilerOptions));
        return options;
    }
}
