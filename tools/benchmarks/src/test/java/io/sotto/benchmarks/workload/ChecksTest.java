package io.sotto.benchmarks.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.InMemoryNetwork;
import io.sotto.core.session.Session;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All runs are seeded. A statistical check rejects a right result once in a billion. */
class ChecksTest {
    @ParameterizedTest
    @CsvSource({
        "w1, 50, 3, 1",
        "w2, 50, 3, 1",
        "w3, 50, 3, 1",
        "w3, 50, 5, 1",
        "w4-exp, 50, 3, 9",
        "w4-log, 50, 3, 440",
        "w7, 200, 3, 81",
        "chain, 5, 4, 1",
        "count, 1, 3, 50",
        "w5, 50, 3, 60",
        "local-share, 50, 3, 70",
        "local-full, 50, 3, 80"
    })
    void aRightResultPassesAndOneWrongEntryDoesNot(String task, int size, int parties, long unitsOff) {
        Workload workload = Task.named(task).workload(new WorkloadInputs(size, parties, 1));
        PrimeVector result = run(workload, parties);
        workload.check(result);
        assertRejected(workload, result.slice(0, result.length() - 1));
        PrimeVector change = PrimeVector.zeros(result.length());
        change.set(result.length() - 1, unitsOff);
        assertRejected(workload, result.plus(change));
    }

    @ParameterizedTest
    @CsvSource({"w5, 3, 1", "local-share, 3, 1.5", "local-share, 9, 1.8", "local-full, 5, 5"})
    void noiseMustHaveItsLaw(String task, int parties, double timesTheVariance) {
        WorkloadInputs inputs = new WorkloadInputs(10_000, parties, 2);
        Workload workload = Task.named(task).workload(inputs);
        double laplaceVariance = 2 * Math.E / Math.pow(Math.E - 1, 2);
        assertThat(workload.check(run(workload, parties)))
                .isCloseTo(Math.sqrt(timesTheVariance * laplaceVariance), withinPercentage(7));

        SplittableRandom random = new SplittableRandom(3);
        for (double wrongBy : new double[] {0, 0.5, 2}) {
            PolyaNoise noise = new PolyaNoise(wrongBy * timesTheVariance);
            long[] totals = inputs.totals(JointNoise.COUNT_LIMIT);
            assertRejected(
                    workload,
                    PrimeVector.of(Arrays.stream(totals)
                            .map(total -> total + noise.draw(random))
                            .toArray()));
        }
    }

    @Test
    void aChoiceMustBeNearTheBest() {
        WorkloadInputs inputs = new WorkloadInputs(100, 3, 4);
        Workload workload = Task.W6.workload(inputs);
        workload.check(run(workload, 3));
        long[] scores = inputs.inputs(0, 100, 0, 1000);
        int twentieth = IntStream.range(0, 100)
                .boxed()
                .sorted(Comparator.comparing(index -> -scores[index]))
                .toList()
                .get(19);
        assertRejected(workload, PrimeVector.of(twentieth));
        assertRejected(workload, PrimeVector.of(100));
    }

    @Test
    void aMedianMustBeNearTheMiddle() {
        Workload workload = Task.MEDIAN.workload(new WorkloadInputs(100, 3, 5));
        workload.check(run(workload, 3));
        assertRejected(workload, PrimeVector.of(30));
        assertRejected(workload, PrimeVector.of(70));
    }

    private static PrimeVector run(Workload workload, int parties) {
        return InMemoryNetwork.run(parties, channel -> {
                    Session session = Session.start(channel, CoinSource.KEYED, new SplittableRandom(channel.self()));
                    return workload.load(session, channel).run().get();
                })
                .results()
                .get(0);
    }

    private static void assertRejected(Workload workload, PrimeVector result) {
        assertThatThrownBy(() -> workload.check(result)).isInstanceOf(WrongResult.class);
    }
}
