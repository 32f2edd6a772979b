package io.sotto.system.support;

import io.sotto.cli.local.Cleanup;
import io.sotto.cli.local.Directories;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The three-party federation that most tests share, since starting one takes a while. Tests leave it running. */
public final class Shared {
    /** The id of a request of 90 seconds, which is sent on Kafka as soon as the federation is up. */
    public static final String LONG_RUN = "long-run";

    private static Federation federation;
    private static Path data;

    private Shared() {}

    public static synchronized Federation federation() {
        if (federation == null) {
            try {
                start();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return federation;
    }

    /** The directory of its data files. */
    public static synchronized Path data() {
        return data;
    }

    private static void start() throws IOException {
        // Characters that a shell, a URL or a settings file would take for its own.
        Path root = Cli.HOME.resolve("system-tests/target/shared ${federation} #1=%20");
        Directories.delete(root);
        data = Files.createDirectories(root.resolve("data"));
        List<String> datasets = new ArrayList<>(List.of(
                Samples.write(data, "people", Samples.ROOMY, 3),
                Samples.write(data, "pair", Samples.ROOMY, 2),
                Samples.write(data, "changing", Samples.ROOMY, 3),
                Samples.write(data, "growing", Samples.ROOMY, 3),
                Samples.write(data, "guarded", Samples.ROOMY, 3),
                Samples.write(data, "logged", Samples.ROOMY, 3),
                Samples.write(data, "rationed", Samples.ROOMY, 3),
                Samples.write(data, "paced", Samples.ROOMY, 3),
                Samples.write(data, "slow", Samples.ROOMY, 3),
                Samples.write(data, "stalled", Samples.ROOMY, 3),
                Samples.write(data, "concentrated", "{epsilon: 1, delta: 1e-6, composition: zcdp}", 3),
                Samples.write(data, "restored", "{epsilon: 1, delta: 1e-6}", 3),
                Samples.write(data, "tight", "{epsilon: 1, delta: 1e-6}", 3),
                Samples.write(data, "raced", "{epsilon: 1, delta: 1e-6}", 3)));
        datasets.add(Samples.writeNotes(data));
        if (Samples.hasPublicData()) {
            datasets.add(Samples.writeAdult(data));
        }
        Federation starting = new Federation(root.resolve("federation"));
        if (Servers.IN_CONTAINERS) {
            starting.on(Servers.kafka(root.resolve("broker")));
        }
        // A service quotes an unknown setting in its log, which lets LogsTest see what becomes of such text.
        String stray = "quarkus.stray\\nforged\\u001b[2J=1";
        starting.override("party-1", "sotto.party.memory-mib=384", "sotto.party.rules.notes.max-rows=1");
        starting.override("party-2", stray, "sotto.party.rules.logged.columns=age");
        starting.override(
                "party-3",
                stray,
                "quarkus.log.console.json.enabled=true",
                "sotto.party.rules.logged.columns=age",
                "sotto.party.rules.guarded.epsilon=2",
                "sotto.party.rules.guarded.columns=age, sex",
                "sotto.party.rules.guarded.kinds=query",
                "sotto.party.rules.slow.local-step=90s",
                "sotto.party.rules.paced.local-step=1s",
                "sotto.party.rules.stalled.local-step=40s");
        starting.override(
                "budget-accountant",
                "sotto.accountant.allowances[0].dataset=rationed",
                "sotto.accountant.allowances[0].analyst=local",
                "sotto.accountant.allowances[0].epsilon=1");
        federation = starting.up(datasets);
        try (Broker broker = new Broker(starting, List.of("sotto.results"))) {
            broker.request(
                    starting.access().token(),
                    Json.write(Map.of(
                            "id", LONG_RUN, "sql", "SELECT COUNT(*) FROM slow", "epsilon", 1, "timeout_seconds", 600)));
        }
        var unused = new Cleanup(starting::close);
    }
}
