package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.field.PrimeField;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.testing.Simulation;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Header;
import io.sotto.messaging.envelope.Topics;
import io.sotto.system.support.Broker;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Samples;
import io.sotto.system.support.Shared;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

/** What someone who can read and write the broker's topics gets for it. */
class ChannelTest {
    private final Federation federation = Shared.federation();
    private final List<String> inboxes = Stream.of(
                    "party-1", "party-2", "party-3", "query-gateway", "budget-accountant")
            .map(Topics.DEFAULT::inbox)
            .toList();

    @Test
    void theTopicsHoldNoShareQueryOrAnswerInTheClear() {
        try (Broker broker = new Broker(federation, inboxes)) {
            long count = federation
                    .query(Map.of("id", "confidential", "sql", "SELECT COUNT(*) FROM people", "epsilon", 1))
                    .rows()
                    .at("/0/0")
                    .asLong();
            List<byte[]> records =
                    broker.drain().stream().map(ConsumerRecord::value).toList();
            assertThat(records.stream().filter(record -> headerOf(record).round() != Header.LETTER))
                    .hasSizeGreaterThan(30);
            assertThat(holdSharesOf(count, sentBy("party-1", records), sentBy("party-2", records)))
                    .isFalse();
            for (byte[] record : records) {
                assertThat(new String(record, StandardCharsets.ISO_8859_1))
                        .doesNotContain("SELECT", "confidential", "people", "epsilon");
            }
        }
    }

    @Test
    void theSearchForSharesFindsUnsealedOnes() {
        List<byte[]> shares = Simulation.measure(
                        3,
                        1,
                        session -> ByteBuffer.allocate(40)
                                .put(new byte[7])
                                .put(PrimeField.INSTANCE.encode(
                                        session.inputSum(PrimeVector.of(100)).secretShareValues()))
                                .array())
                .results();
        assertThat(holdSharesOf(300, List.of(shares.get(0)), List.of(shares.get(1))))
                .isTrue();
    }

    @Test
    void alteredReplayedAndMisaddressedRoundsAreRejectedWhileTheRunSucceeds() {
        Map<String, Double> before = rejections();
        try (Broker broker = new Broker(federation, List.of(Topics.DEFAULT.inbox("party-1")))) {
            // Long enough that the copies arrive while the run is in progress.
            CompletableFuture<JsonNode> rows = CompletableFuture.supplyAsync(() -> federation
                    .query("SELECT cell, age / 10, COUNT(*) FROM people GROUP BY 1, 2", 50)
                    .rows());
            Set<Header> copied = new HashSet<>();
            while (!rows.isDone()) {
                for (ConsumerRecord<String, byte[]> record : broker.poll(Duration.ofMillis(20))) {
                    Header header = headerOf(record.value());
                    if (header.round() != Header.LETTER && copied.size() < 8 && copied.add(header)) {
                        byte[] altered = record.value().clone();
                        altered[altered.length - 17] ^= 1;
                        broker.write(record.topic(), altered);
                        broker.write(record.topic(), record.value());
                        broker.write(Topics.DEFAULT.inbox("party-2"), record.value());
                    }
                }
            }
            assertThat(rows.join()
                            .valueStream()
                            .mapToLong(row -> row.get(2).asLong())
                            .sum())
                    .isEqualTo(Samples.people(3).size());
            broker.write(Topics.DEFAULT.inbox("party-1"), null);
            // Nothing is kept of a round message unless its run is in progress.
            broker.write(
                    Topics.DEFAULT.inbox("party-1"),
                    new Header("party-2", "party-1", UUID.randomUUID(), 1, 0, 1).encode());
        }
        Eventually.holds(() -> rejections()
                .forEach((reason, count) -> assertThat(count).as(reason).isGreaterThan(before.get(reason))));
    }

    private Map<String, Double> rejections() {
        return Stream.of("unauthentic", "replayed", "misaddressed", "malformed", "unknown_run")
                .collect(Collectors.toMap(
                        reason -> reason,
                        reason -> federation.metric(
                                reason.equals("misaddressed") ? "party-2" : "party-1",
                                "sotto_rejected_messages_total{reason=\"" + reason)));
    }

    /** With three parties, shares s1 and s2 give the secret 2 s1 - s2. This tries every 16 bytes of each sender. */
    private static boolean holdSharesOf(long secret, List<byte[]> first, List<byte[]> second) {
        Set<PrimeVector> candidates = windows(second).collect(Collectors.toSet());
        return windows(first)
                .anyMatch(
                        share -> candidates.contains(share.times(BigInteger.TWO).minus(PrimeVector.of(secret))));
    }

    private static Stream<PrimeVector> windows(List<byte[]> records) {
        return records.stream()
                .flatMap(record -> IntStream.rangeClosed(0, record.length - 16)
                        .mapToObj(at -> PrimeField.INSTANCE.decode(1, ByteBuffer.wrap(record, at, 16))));
    }

    private static List<byte[]> sentBy(String sender, List<byte[]> records) {
        return records.stream()
                .filter(record -> headerOf(record).sender().equals(sender))
                .toList();
    }

    private static Header headerOf(byte[] record) {
        return new Envelope(record).header();
    }
}
