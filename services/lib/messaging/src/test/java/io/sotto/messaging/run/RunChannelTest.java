package io.sotto.messaging.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.ProtocolAbort;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Header;
import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.KeyOffer;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.NoiseProposal;
import io.sotto.messaging.message.Terms;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Recipient;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class RunChannelTest {
    private static final List<String> PARTIES = List.of("a", "b", "c");
    private static final Terms TERMS = new Terms("roster", "dataset", "request", "plan");
    private static final AttemptId ATTEMPT = new AttemptId(new UUID(1, 1));

    private final TestFederation federation = new TestFederation();
    private final List<String> rejections = new CopyOnWriteArrayList<>();
    private final List<byte[]> roundRecords = new CopyOnWriteArrayList<>();
    private final Map<String, Party> parties = new HashMap<>();
    private final List<Runnable> keyExpiries = new CopyOnWriteArrayList<>();
    private final Map<String, EphemeralKeys> keys = PARTIES.stream()
            .collect(Collectors.toMap(
                    name -> name, name -> new EphemeralKeys(federation.as(name), Clock.systemUTC(), keyExpiries::add)));
    private final List<Message.Hello> hellosOfA = new CopyOnWriteArrayList<>();
    private UnaryOperator<Message.Hello> forgery = hello -> hello;
    private Consumer<String> markOpening = name -> {};
    private Predicate<String> notesEarly = name -> false;

    @Test
    void alteredReplayedAndRedirectedRoundsAreRejectedAndTheRunGoesOn() {
        List<CompletableFuture<PrimeVector>> results = run(name -> TERMS, Duration.ofSeconds(30), record -> {
            Header header = new Envelope(record).header();
            String third = PARTIES.stream()
                    .filter(name -> !name.equals(header.sender()) && !name.equals(header.recipient()))
                    .findFirst()
                    .orElseThrow();
            byte[] altered = record.clone();
            altered[altered.length - 20] ^= 1;
            deliver(third, record);
            deliver(third, relabelled(record, third, header.round()));
            return List.of(altered, relabelled(record, header.recipient(), header.round() + 1), record, record);
        });
        assertThat(results).extracting(CompletableFuture::join).containsOnly(PrimeVector.of(36));
        assertThat(rejections).contains("unauthentic", "replayed", "misaddressed");
    }

    @Test
    void runsShareAnEphemeralKeyUntilItsTimeIsUp() {
        run(name -> TERMS, Duration.ofSeconds(30), List::of).forEach(CompletableFuture::join);
        run(name -> TERMS, Duration.ofSeconds(30), List::of).forEach(CompletableFuture::join);
        assertThat(hellosOfA.stream().map(Message.Hello::offer).distinct()).hasSize(1);
        keyExpiries.forEach(Runnable::run);
        run(name -> TERMS, Duration.ofSeconds(30), List::of).forEach(CompletableFuture::join);
        assertThat(hellosOfA.stream().map(Message.Hello::offer).distinct()).hasSize(2);
    }

    @Test
    void aReplayedHelloBringsBackNoKey() {
        EphemeralKey ofA = keys.get("a").current();
        Member a = federation.as("a").roster().parties().get(0);
        Message.Hello replayed = new Handshake(federation.as("a"), ofA, ATTEMPT, TERMS, NoiseProposal.NONE).hello();
        List<String> sealed = new ArrayList<>();
        for (int run = 0; run < 2; run++) {
            new Handshake(federation.as("b"), keys.get("b").current(), ATTEMPT, TERMS, NoiseProposal.NONE)
                    .keysFor(a, replayed)
                    .sending()
                    .seal("b", "a", ATTEMPT.uuid(), 1, new byte[16], record -> sealed.add(Arrays.toString(record)));
        }
        assertThat(sealed).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void aKeyMustBeSignedByItsSenderAndUnexpired() {
        Signed genuine = keys.get("a").current().offer();
        String key = Json.read(genuine.statement(), KeyOffer.class).ephemeralKey();
        Signed expired = federation.as("a").sign(KeyOffer.TYPE, new KeyOffer(key, System.currentTimeMillis() - 1));
        Handshake ofB = new Handshake(federation.as("b"), keys.get("b").current(), ATTEMPT, TERMS, NoiseProposal.NONE);
        Function<Signed, PeerLink.Keys> fromA = offer -> ofB.keysFor(
                federation.roster.parties().get(0),
                new Message.Hello(ATTEMPT, offer, UUID.randomUUID(), TERMS, NoiseProposal.NONE));
        assertThatCode(() -> fromA.apply(genuine)).doesNotThrowAnyException();
        assertThatThrownBy(() -> fromA.apply(keys.get("c").current().offer())).hasMessageContaining("did not sign");
        assertThatThrownBy(() -> fromA.apply(expired)).hasMessageContaining("expired");
    }

    @Test
    void noRoundOpensAfterAHelloWasAltered() {
        forgery = hello ->
                new Message.Hello(ATTEMPT, hello.offer(), hello.nonce(), hello.terms(), new NoiseProposal(null, true));
        for (CompletableFuture<PrimeVector> result : run(name -> TERMS, Duration.ofSeconds(2), List::of)) {
            assertThatThrownBy(result::join).hasMessageContaining("the time ran out");
        }
        assertThat(roundRecords)
                .map(record -> new Envelope(record).header().round())
                .containsOnly(1);
    }

    @Test
    void aTimerReplacesTheKey() throws InterruptedException {
        EphemeralKeys timed = new EphemeralKeys(federation.as("a"), Clock.systemUTC());
        Signed first = timed.current().offer();
        for (int waits = 0; waits < 300 && timed.current().offer().equals(first); waits++) {
            Thread.sleep(100);
        }
        assertThat(timed.current().offer()).isNotEqualTo(first);
    }

    /** Both starts have the same ephemeral keys. */
    @Test
    void recordsOfAnEarlierStartOfTheSameAttemptAreRejected() {
        run(name -> TERMS, Duration.ofSeconds(30), List::of).forEach(CompletableFuture::join);
        List<byte[]> earlier = new ArrayList<>(roundRecords);
        run(name -> TERMS, Duration.ofSeconds(30), List::of).forEach(CompletableFuture::join);
        earlier.forEach(record -> deliver(new Envelope(record).header().recipient(), record));
        assertThat(rejections).hasSize(earlier.size()).containsOnly("unauthentic");
    }

    @Test
    void partiesWithDifferentPlansSendNoRound() {
        Terms other = new Terms("roster", "dataset", "request", "another plan");
        for (CompletableFuture<PrimeVector> result :
                run(name -> name.equals("c") ? other : TERMS, Duration.ofSeconds(30), List::of)) {
            assertThatThrownBy(result::join).hasMessageContaining("holds a different plan");
        }
        assertThat(roundRecords).isEmpty();
    }

    @Test
    void aSilentPeerIsNamedAtTheDeadline() {
        List<CompletableFuture<PrimeVector>> results = run(
                name -> TERMS,
                Duration.ofSeconds(2),
                record -> new Envelope(record).header().sender().equals("b") ? List.of() : List.of(record));
        assertThatThrownBy(results.get(0)::join).hasMessageContaining("waited for b");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noShareOfAnOutputLeavesUntilEveryPartyHasNotedTheOpening(boolean early) {
        notesEarly = name -> early;
        int opening = lastRoundOfAWholeRun();
        markOpening = name -> {
            if (name.equals("c")) {
                throw new ProtocolAbort("c has waived");
            }
        };
        for (CompletableFuture<PrimeVector> result : run(name -> TERMS, Duration.ofSeconds(2), List::of)) {
            assertThatThrownBy(result::join).hasMessageMatching(".*(c has waived|waited for c).*");
        }
        assertThat(roundsSent()).contains(opening - 1).doesNotContain(opening);
    }

    @Test
    void anEarlyNoteSavesARound() {
        int late = lastRoundOfAWholeRun();
        notesEarly = name -> true;
        assertThat(lastRoundOfAWholeRun()).isEqualTo(late - 1);
    }

    @Test
    void anOrdinaryMessageIsNotTakenForANote() {
        notesEarly = name -> !name.equals("c");
        List<CompletableFuture<PrimeVector>> results = run(name -> TERMS, Duration.ofSeconds(2), List::of);
        CompletableFuture.allOf(results.toArray(CompletableFuture[]::new))
                .exceptionally(failure -> null)
                .join();
        assertThat(results).allMatch(CompletableFuture::isCompletedExceptionally);
        assertThat(results)
                .anySatisfy(result -> assertThatThrownBy(result::join).hasMessageContaining("c has not noted"));
    }

    private int lastRoundOfAWholeRun() {
        assertThat(run(name -> TERMS, Duration.ofSeconds(30), List::of))
                .map(CompletableFuture::join)
                .containsOnly(PrimeVector.of(36));
        int last = Collections.max(roundsSent());
        roundRecords.clear();
        return last;
    }

    private List<Integer> roundsSent() {
        return roundRecords.stream()
                .map(record -> new Envelope(record).header().round())
                .toList();
    }

    private List<CompletableFuture<PrimeVector>> run(
            Function<String, Terms> terms, Duration time, Function<byte[], List<byte[]>> broker) {
        Outbox outbox = (recipient, stream, record) -> {
            boolean round = new Envelope(record).header().round() != Header.LETTER;
            if (round) {
                roundRecords.add(record);
            }
            (round ? broker.apply(record) : List.of(record)).forEach(copy -> deliver(recipient, copy));
        };
        PARTIES.forEach(name -> parties.put(name, new Party(name, outbox, time)));
        return PARTIES.stream()
                .map(name -> CompletableFuture.supplyAsync(
                        () -> parties.get(name).square(terms.apply(name)), task -> new Thread(task).start()))
                .toList();
    }

    private void deliver(String recipient, byte[] record) {
        try {
            parties.get(recipient).post.receive(record, parties.get(recipient));
        } catch (Rejected rejected) {
            rejections.add(rejected.getMessage());
        }
    }

    private static byte[] relabelled(byte[] record, String recipient, int round) {
        Header header = new Envelope(record).header();
        byte[] label = new Header(header.sender(), recipient, header.stream(), round, 0, 1).encode();
        byte[] copy = Arrays.copyOf(record, record.length);
        System.arraycopy(label, 0, copy, 0, label.length);
        return copy;
    }

    private final class Party implements Recipient {
        private final Post post;
        private final RunChannel channel;

        Party(String name, Outbox outbox, Duration time) {
            post = new Post(federation.as(name), outbox);
            channel = new RunChannels(
                            federation.as(name), post, outbox, reason -> rejections.add(reason.label()), keys.get(name))
                    .open(ATTEMPT, time, () -> markOpening.accept(name));
        }

        PrimeVector square(Terms terms) {
            channel.handshake(terms, NoiseProposal.NONE);
            Session session = Session.start(channel, CoinSource.KEYED);
            Shares sum = session.inputSum(PrimeVector.of(session.self() + 1));
            if (notesEarly.test(PARTIES.get(session.self()))) {
                channel.noteOpening();
            }
            return session.release(session.multiply(sum, sum));
        }

        @Override
        public void onLetter(Letter letter) {
            Message.Hello hello = (Message.Hello) letter.message();
            if (letter.sender().equals("a")) {
                hellosOfA.add(hello);
                hello = forgery.apply(hello);
            }
            channel.receive(letter.sender(), hello);
        }

        @Override
        public void onRound(Envelope envelope) {
            channel.receive(envelope);
        }
    }
}
