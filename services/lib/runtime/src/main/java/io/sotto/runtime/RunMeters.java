package io.sotto.runtime;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;

/** How runs end, and how long they take, as this service sees them. */
@Startup
@Singleton
public final class RunMeters {
    public enum Outcome {
        SUCCEEDED,
        /** Turned down, and not charged. */
        REFUSED,
        FAILED
    }

    private final Map<Outcome, Counter> runs = new EnumMap<>(Outcome.class);
    private final Timer duration;

    public RunMeters(MeterRegistry meters) {
        duration = histogram("sotto.run", "Time of a successful run").register(meters);
        for (Outcome outcome : Outcome.values()) {
            runs.put(
                    outcome,
                    Counter.builder("sotto.runs")
                            .description("Runs that have ended")
                            .tag("outcome", outcome.name().toLowerCase(Locale.ROOT))
                            .register(meters));
        }
    }

    /** A timer whose buckets double from half a millisecond to over four minutes. */
    public static Timer.Builder histogram(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(LongStream.range(0, 20)
                        .mapToObj(doublings -> Duration.ofNanos(500_000L << doublings))
                        .toArray(Duration[]::new));
    }

    public void succeeded(Duration took) {
        duration.record(took);
        count(Outcome.SUCCEEDED);
    }

    public void count(Outcome outcome) {
        Objects.requireNonNull(runs.get(outcome)).increment();
    }
}
