package io.sotto.benchmarks.cluster;

/**
 * What the timed part of one run cost, and how far its result was from the truth.
 *
 * @param bytes of the sealed records that a party sent: the mean over the parties
 * @param mostBytes those of the party that sent the most
 * @param compilerSeconds how long the parties' JIT compilers have worked since the run before
 */
public record Sample(
        double seconds,
        double cpuSeconds,
        double brokerCpuSeconds,
        int rounds,
        double bytes,
        long mostBytes,
        double error,
        double compilerSeconds) {}
