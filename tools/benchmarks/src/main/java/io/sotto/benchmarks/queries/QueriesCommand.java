package io.sotto.benchmarks.queries;

import io.sotto.benchmarks.report.Table;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmarks/run queries}. */
@Command(
        name = "queries",
        description = "Times queries on a local federation, from HTTP request to answer.",
        showDefaultValues = true)
public final class QueriesCommand implements Callable<Integer> {
    private static final int CLIENTS = 32;
    private static final Duration STRETCH = Duration.ofSeconds(20);
    private static final Duration TIME_TO_DRAW_AHEAD = Duration.ofMillis(400);

    @Option(
            names = "--stretches",
            paramLabel = "N",
            defaultValue = "15",
            description = "How many times the clients ask for 20 seconds. That is also the warm-up for what follows.")
    int stretches;

    @Option(
            names = "--jvm",
            paramLabel = "OPTIONS",
            defaultValue = "-Xms256m -Xmx512m -XX:TieredStopAtLevel=4",
            description = "Every process's JVM options. By default each has its whole compiler, as when installed.")
    String javaOptions;

    @Option(
            names = "--noise-ahead",
            paramLabel = "WHEN",
            defaultValue = "busy",
            description =
                    "The parties' setting: ${COMPLETION-CANDIDATES}. With always, a lone client pauses before each"
                            + " query, and the noise drawn meanwhile is not timed.")
    Federation.NoiseAhead noiseAhead;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        System.out.println(Table.machine() + "\nEvery process: " + javaOptions + "\nNoise ahead: " + noiseAhead + "\n");
        People people = new People();
        try (Federation federation = new Federation(people, javaOptions, noiseAhead)) {
            Analyst analyst = federation.analyst();
            time(analyst, "count, the first", people.count(), 0, 1);
            time(analyst, "count, after 10", people.count(), 9, 11);
            for (int stretch = 0; stretch < stretches; stretch++) {
                countTogether(analyst, people.count());
            }
            time(analyst, "count", people.count(), 10, 101);
            time(analyst, "median of 1,024 values", people.median(), 20, 21);
            time(analyst, "10,000 cells", people.histogram(1), 20, 21);
            time(analyst, "100,000 cells", people.histogram(10), 2, 5);
            time(analyst, "1,000,000 cells", people.histogram(100), 0, 1);
            analyst.requireEveryAnswerCharged();
            System.out.printf(Locale.ROOT, "All %,d answers were checked, and charged.%n", analyst.answers());
        }
        return 0;
    }

    private void time(Analyst analyst, String name, Question question, int warmUps, int runs)
            throws IOException, InterruptedException {
        double[] millis = new double[runs];
        Analyst.Cost cost;
        int run = -warmUps;
        do {
            if (noiseAhead == Federation.NoiseAhead.ALWAYS) {
                Thread.sleep(TIME_TO_DRAW_AHEAD.toMillis());
            }
            cost = analyst.ask(question);
            millis[Math.max(0, run)] = cost.millis();
        } while (++run < runs);
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT,
                "%-24s %,7.0f ms, median of %3d (%,.0f to %,.0f); %d rounds; %,d bytes from a party%n",
                name,
                millis[runs / 2],
                runs,
                millis[0],
                millis[runs - 1],
                cost.rounds(),
                cost.bytes());
    }

    private static void countTogether(Analyst analyst, Question count) throws InterruptedException, ExecutionException {
        int before = analyst.answers();
        long start = System.nanoTime();
        Callable<Void> client = () -> {
            while (System.nanoTime() - start < STRETCH.toNanos()) {
                analyst.ask(count);
            }
            return null;
        };
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try {
            List<Future<Void>> clients = threads.invokeAll(Collections.nCopies(CLIENTS, client));
            for (Future<Void> finished : clients) {
                finished.get();
            }
        } finally {
            threads.shutdownNow();
        }
        System.out.printf(
                Locale.ROOT,
                "%d clients, after %,5d   %7.1f counts a second%n",
                CLIENTS,
                before,
                (analyst.answers() - before) / ((System.nanoTime() - start) / 1e9));
    }
}
