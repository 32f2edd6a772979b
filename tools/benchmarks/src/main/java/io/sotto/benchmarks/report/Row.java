package io.sotto.benchmarks.report;

import io.sotto.benchmarks.cluster.Sample;
import io.sotto.benchmarks.workload.Task;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Several runs of one workload. The time is their median. CPU is their mean, because the system counts it in ticks of
 * 10 ms. The error is their root mean square.
 *
 * @param steady whether the parties' JIT compilers were at rest during these runs
 */
public record Row(
        Task task,
        int parties,
        int rttMillis,
        int runs,
        double seconds,
        double cpuSeconds,
        double brokerCpuSeconds,
        int rounds,
        long bytes,
        long mostBytes,
        double error,
        boolean steady) {

    public static Row of(Task task, int parties, int rttMillis, List<Sample> samples, boolean steady) {
        double[] times = samples.stream().mapToDouble(Sample::seconds).sorted().toArray();
        Sample any = samples.get(0);
        return new Row(
                task,
                parties,
                rttMillis,
                times.length,
                (times[times.length / 2] + times[(times.length - 1) / 2]) / 2,
                mean(samples, Sample::cpuSeconds),
                mean(samples, Sample::brokerCpuSeconds),
                any.rounds(),
                Math.round(any.bytes()),
                any.mostBytes(),
                Math.sqrt(mean(samples, sample -> sample.error() * sample.error())),
                steady);
    }

    private static double mean(List<Sample> samples, ToDoubleFunction<Sample> figure) {
        return samples.stream().mapToDouble(figure).average().orElseThrow();
    }
}
