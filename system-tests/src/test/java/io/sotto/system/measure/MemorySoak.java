package io.sotto.system.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Federation;
import io.sotto.system.support.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Live heap over 10,000 queries. It runs only when named with -Dtest. */
class MemorySoak {
    private static final List<String> SERVICES = List.of("party-1", "budget-accountant", "query-gateway");

    @Test
    void memoryStaysFlat(@TempDir Path directory) throws IOException, InterruptedException {
        try (Federation federation = new Federation(directory.resolve("federation"))) {
            federation.up(List.of(Samples.write(directory, "people", Samples.ROOMY, 3)));
            Map<String, Long> first = Map.of();
            for (int stretch = 1; stretch <= 4; stretch++) {
                double perSecond = throughput(federation, 79);
                Map<String, Long> live = new TreeMap<>();
                for (String service : SERVICES) {
                    live.put(service, liveKibibytes(federation.process(service).pid()));
                }
                System.out.printf(
                        "after %d queries (%.0f a second), live KiB: %s%n", stretch * 32 * 79, perSecond, live);
                first = stretch == 1 ? live : first;
                for (String service : SERVICES) {
                    // The bounded memory of recent letters, about 2 MiB, is still filling at first.
                    assertThat(live.get(service)).as(service).isLessThan(first.get(service) + 4096);
                }
            }
        }
    }

    /** The serial collector leaves some garbage in place, except in every fourth full collection. */
    private static long liveKibibytes(long pid) throws IOException, InterruptedException {
        long least = Long.MAX_VALUE;
        for (int collection = 0; collection < 4; collection++) {
            least = Math.min(least, kibibytesAfterCollection(pid));
        }
        return least;
    }

    /** The histogram follows a full collection, and its last line ends in the total bytes. */
    private static long kibibytesAfterCollection(long pid) throws IOException, InterruptedException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process histogram = new ProcessBuilder(jcmd, String.valueOf(pid), "GC.class_histogram").start();
        String text = new String(histogram.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        assertThat(histogram.waitFor()).as(text).isZero();
        return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1)) / 1024;
    }

    private static double throughput(Federation federation, int queriesPerClient) {
        long start = System.nanoTime();
        IntStream.range(0, 32)
                .mapToObj(client -> CompletableFuture.runAsync(
                        () -> IntStream.range(0, queriesPerClient)
                                .forEach(query -> federation
                                        .query("SELECT COUNT(*) FROM people", 1)
                                        .rows()),
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
        return 32.0 * queriesPerClient / ((System.nanoTime() - start) / 1e9);
    }
}
