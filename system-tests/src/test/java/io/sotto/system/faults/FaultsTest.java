package io.sotto.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.local.Directories;
import io.sotto.ledger.History;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation.Answer;
import io.sotto.system.support.Samples;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Ten queries under each fault, on real processes. By default each kind of fault strikes once; -Dfaults and -Dseed give
 * a longer or another run. The seed fixes the faults and their timing, but not how the processes interleave.
 */
@Order(Order.DEFAULT + 4)
@Tag("long")
class FaultsTest {
    private static final int FAULTS = Integer.getInteger("faults", Fault.values().length);
    private static final long SEED = Long.getLong("seed", 1);
    private static final int QUERIES_PER_FAULT = 10;
    private static final int TIMEOUT_SECONDS = 5;

    /** For a test machine that starves a process. A request that hangs is still caught. */
    private static final Duration LATENESS = Duration.ofSeconds(10);

    /** Runs out about halfway, so that refusals race with faults too. Each query costs 1. */
    private static final int SCARCE_BUDGET = FAULTS;

    private final Random random = new Random(SEED);
    private final List<String> ids = new ArrayList<>();
    private final Set<String> askedUnderEarlierFaults = new HashSet<>();
    private final Map<String, Set<JsonNode>> answers = new ConcurrentHashMap<>();
    private final Map<String, Integer> tally = Collections.synchronizedMap(new TreeMap<>());
    private final AtomicLong slowestMillis = new AtomicLong();
    private final Path root = Cli.HOME.resolve("system-tests/target/faults");
    private final FaultyFederation target = new FaultyFederation(root.resolve("federation"));

    @AfterEach
    void stop() throws Exception {
        target.stop();
    }

    @Test
    void whateverBreaksNoRunHasTwoAnswersAndEveryAnswerIsCharged() throws Exception {
        Directories.delete(root);
        Files.createDirectories(root);
        target.start(
                List.of(
                        Samples.write(root, "roomy", Samples.ROOMY, 3),
                        Samples.write(root, "scarce", "{epsilon: " + SCARCE_BUDGET + ", delta: 1e-6}", 3)),
                SEED);
        assertThatTheNextQueryWorks("start");
        List<Fault> deck = new ArrayList<>();
        for (int round = 0; round < FAULTS; round++) {
            if (deck.isEmpty()) {
                deck.addAll(Arrays.asList(Fault.values()));
                Collections.shuffle(deck, random);
            }
            suffer(deck.remove(0), round);
        }
        System.out.printf(
                "%d queries under %d faults, seed %d: %s; slowest reply %d ms%n",
                FAULTS * QUERIES_PER_FAULT, FAULTS, SEED, tally, slowestMillis.get());

        for (String id : ids) {
            target.gateways.forEach(gateway -> note(id, target.federation.getFrom(gateway, "/v1/queries/" + id)));
        }
        assertThat(answers)
                .allSatisfy((id, different) -> assertThat(different).as(id).hasSize(1));
        Eventually.holds(() -> {
            Map<String, Integer> accountants = standingCharges(target.accountantsLedger);
            assertThat(accountants.keySet()).containsAll(answers.keySet());
            assertThat(accountants.values()).containsOnly(1);
            assertThat(accountants.keySet())
                    .filteredOn(id -> id.startsWith("scarce"))
                    .hasSizeBetween(1, SCARCE_BUDGET);
            for (String party : FaultyFederation.PARTIES) {
                assertThat(standingCharges(target.federation.directory.state(party)))
                        .as(party)
                        .isEqualTo(accountants);
            }
        });
        Map<String, Integer> charged = standingCharges(target.accountantsLedger);
        System.out.printf(
                "%d ids answered, %d charged without an answer%n", answers.size(), charged.size() - answers.size());
    }

    private void suffer(Fault fault, int round) throws Exception {
        List<CompletableFuture<Optional<Answer>>> requests = new ArrayList<>();
        for (int query = 0; query < QUERIES_PER_FAULT; query++) {
            // Some repeat a recent id, which may still be running at the other gateway, or have failed.
            boolean repeats = !ids.isEmpty() && random.nextInt(4) == 0;
            if (!repeats) {
                ids.add((random.nextInt(3) == 0 ? "scarce-" : "roomy-") + ids.size());
            }
            String id = ids.get(ids.size() - 1 - (repeats ? random.nextInt(Math.min(ids.size(), 12)) : 0));
            String gateway = target.gateways.get(random.nextInt(2));
            Executor staggered = CompletableFuture.delayedExecutor(
                    random.nextInt(800), TimeUnit.MILLISECONDS, task -> new Thread(task).start());
            requests.add(CompletableFuture.supplyAsync(() -> ask(gateway, id, TIMEOUT_SECONDS), staggered));
        }
        Thread.sleep(random.nextInt(600));
        Fault.Injected injected = fault.inject(target, random);
        for (CompletableFuture<Optional<Answer>> request : requests) {
            Optional<Answer> reply = request.join();
            tally.merge(reply.map(FaultsTest::kindOf).orElse("gateway killed"), 1, Integer::sum);
            assertThat(reply.isPresent() || fault == Fault.KILL_GATEWAY)
                    .as("a reply under " + fault)
                    .isTrue();
            reply.ifPresent(answer ->
                    assertThat(answer.status()).as(fault + ": " + answer.text()).isIn(200, 422, 503));
            reply.filter(answer -> answer.status() == 503
                            && !answer.json().path("detail").asText().contains(injected.culprit()))
                    // Only an error stored under an earlier fault can name another cause.
                    .ifPresent(answer -> assertThat(askedUnderEarlierFaults)
                            .as(fault + ": " + answer.text())
                            .contains(answer.json().path("id").asText()));
        }
        askedUnderEarlierFaults.addAll(ids);
        injected.cure().apply();
        assertThatTheNextQueryWorks(fault + "-" + round);
    }

    private void assertThatTheNextQueryWorks(String name) {
        for (int gateway = 0; gateway < 2; gateway++) {
            Answer next = ask(target.gateways.get(gateway), "roomy-after-" + name + "-" + gateway, 40)
                    .orElseThrow();
            assertThat(next.status()).as(name + ": " + next.text()).isEqualTo(200);
        }
    }

    private Optional<Answer> ask(String gateway, String id, int timeoutSeconds) {
        String sql = "SELECT SUM(cost) FROM " + id.substring(0, id.indexOf('-'));
        long start = System.nanoTime();
        try {
            Answer answer = target.federation.postTo(
                    gateway, Map.of("id", id, "sql", sql, "epsilon", 1, "timeout_seconds", timeoutSeconds));
            Duration took = Duration.ofNanos(System.nanoTime() - start);
            assertThat(took).as(answer.text()).isLessThan(LATENESS.plusSeconds(timeoutSeconds));
            if (timeoutSeconds == TIMEOUT_SECONDS) {
                slowestMillis.accumulateAndGet(took.toMillis(), Math::max);
            }
            note(id, answer);
            return Optional.of(answer);
        } catch (UncheckedIOException connectionLost) {
            return Optional.empty();
        }
    }

    private void note(String id, Answer answer) {
        if (answer.status() == 200) {
            answers.computeIfAbsent(id, first -> ConcurrentHashMap.newKeySet()).add(answer.rows());
        }
    }

    private static String kindOf(Answer answer) {
        return answer.status() + (answer.json().path("charged").asBoolean() ? " charged" : "");
    }

    /** By id, its charges less its refunds, where that is not zero. The command checks the hash chain. */
    private static Map<String, Integer> standingCharges(Object ledger) {
        Cli history = Cli.run("history", ledger, "--json");
        assertThat(history.status()).as(history.out()).isZero();
        Map<String, Integer> charges = new HashMap<>();
        for (JsonNode link : history.json().path("entries")) {
            History.Entry entry = Json.read(link.path("entry").asText(), History.Entry.class);
            charges.merge(entry.id().text(), entry.event().equals(History.CHARGED) ? 1 : -1, Integer::sum);
        }
        charges.values().removeIf(count -> count == 0);
        return charges;
    }
}
