package io.sotto.system.measure;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times queries from HTTP request to answer. It runs only when named with -Dtest. */
class LatencyBenchmark {
    private static final String COUNT = "SELECT COUNT(*) FROM people";

    @Test
    void measure(@TempDir Path directory) throws IOException {
        List<String> datasets = new ArrayList<>(List.of(Samples.write(directory, "people", Samples.ROOMY, 3)));
        if (Samples.hasPublicData()) {
            datasets.add(Samples.writeAdult(directory));
        }
        try (Federation federation = new Federation(directory.resolve("federation"))) {
            federation.up(datasets);
            time(federation, "the first count", COUNT, 0, 1);
            time(federation, "count, after 10", COUNT, 9, 11);
            time(federation, "count, after 50", COUNT, 29, 21);
            time(federation, "10,000 cells", "SELECT COUNT(*) FROM people GROUP BY cell, sex", 10, 11);
            if (Samples.hasPublicData()) {
                time(federation, "median age of Adult", "SELECT MEDIAN(age) FROM adult", 10, 11);
            }
            time(federation, "100,000 cells", "SELECT COUNT(*) FROM people GROUP BY cell, age / 5", 1, 3);
            time(federation, "1,000,000 cells", "SELECT COUNT(*) FROM people GROUP BY cell, age, sex", 0, 1);
            System.out.printf("counts a second from 32 clients: %.0f%n", throughput(federation, 12));
            time(federation, "count, after 500", COUNT, 0, 51);
        }
    }

    private static void time(Federation federation, String name, String sql, int warmUps, int runs) {
        long[] nanos = new long[warmUps + runs];
        Federation.Answer answer = null;
        for (int run = 0; run < nanos.length; run++) {
            long start = System.nanoTime();
            answer = federation.query(sql, 1);
            nanos[run] = System.nanoTime() - start;
            answer.rows();
        }
        Arrays.sort(nanos, warmUps, nanos.length);
        JsonNode run = answer.json().path("run");
        System.out.printf(
                "%s: median of %d is %.0f ms, %s rounds, %s bytes a party%n",
                name, runs, nanos[warmUps + runs / 2] / 1e6, run.path("rounds"), run.path("bytes_per_party"));
    }

    static double throughput(Federation federation, int queriesPerClient) {
        long start = System.nanoTime();
        IntStream.range(0, 32)
                .mapToObj(client -> CompletableFuture.runAsync(
                        () -> IntStream.range(0, queriesPerClient)
                                .forEach(query -> federation.query(COUNT, 1).rows()),
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
        return 32.0 * queriesPerClient / ((System.nanoTime() - start) / 1e9);
    }
}
