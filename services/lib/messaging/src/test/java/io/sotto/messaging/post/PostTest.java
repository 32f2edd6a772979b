package io.sotto.messaging.post;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.messaging.TestFederation;
import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.RunKey;
import io.sotto.messaging.message.Message;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PostTest {
    private final TestFederation federation = new TestFederation();
    private final BlockingQueue<byte[]> wire = new LinkedBlockingQueue<>();
    private final List<Letter> delivered = new ArrayList<>();
    private final Post gateway = post(federation, "gateway");
    private final Post party = post(federation, "a");

    @Test
    void aLostQuestionIsAskedAgain() throws InterruptedException {
        CompletableFuture<Optional<Letter>> reply =
                gateway.ask("a", new Message.Lookup(new RunKey("key")), Duration.ofSeconds(30));
        wire.take();
        party.receive(wire.take(), delivered::add);
        party.reply(delivered.get(0), new Reply(new Message.Done(), new byte[2_000_000]));
        while (!wire.isEmpty()) {
            gateway.receive(wire.take(), delivered::add);
        }
        assertThat(delivered).extracting(Letter::message).containsExactly(new Message.Lookup(new RunKey("key")));
        assertThat(reply.join().orElseThrow().attachment()).hasSize(2_000_000);
    }

    @Test
    void anAttemptKeepsToItsLaneAndAReplyGoesToTheAskersOwn() throws InterruptedException {
        List<Integer> lanes = new ArrayList<>();
        Outbox outbox = (recipient, lane, record) -> {
            lanes.add(lane);
            wire.add(record);
        };
        AttemptId attempt = AttemptId.random();
        Post replica = new Post(federation.as("gateway"), outbox, () -> 7);
        Post worker = new Post(federation.as("a"), outbox, () -> 3);

        replica.tell("a", new Message.ShowProgress(attempt));
        worker.receive(wire.take(), question -> worker.reply(question, new Reply(new Message.Done())));
        worker.tell("a", new Message.RollCall());

        assertThat(lanes).containsExactly(attempt.lane(), 7, 3);
    }

    @Test
    void attemptsBesideEachOtherShareOnlyTheirLane() {
        AttemptId first = new AttemptId(new UUID(1, -2));

        assertThat(Stream.generate(() -> first.anotherInLane()).limit(100))
                .doesNotHaveDuplicates()
                .allMatch(attempt -> attempt.lane() == first.lane());
    }

    @Test
    void onlyTheMemberWhoWasAskedCanReply() throws InterruptedException {
        CompletableFuture<Optional<Letter>> reply = gateway.ask("a", new Message.RollCall(), Duration.ofMillis(300));
        party.receive(wire.take(), delivered::add);
        post(federation, "b").reply(delivered.get(0), new Reply(new Message.Done()));
        gateway.receive(wire.take(), delivered::add);
        assertThat(reply.join()).isEmpty();
    }

    @Test
    void replayedMisaddressedAndForgedLettersAreRejected() throws InterruptedException {
        gateway.tell("a", new Message.Lookup(new RunKey("a secret")));
        byte[] record = wire.take();
        assertThat(new String(record, StandardCharsets.ISO_8859_1)).doesNotContain("secret");
        party.receive(record, delivered::add);
        assertThatThrownBy(() -> party.receive(record, delivered::add)).hasMessage("replayed");
        assertThatThrownBy(() -> post(federation, "b").receive(record, delivered::add))
                .hasMessage("misaddressed");

        post(new TestFederation(), "gateway").tell("a", new Message.RollCall());
        byte[] forged = wire.take();
        assertThatThrownBy(() -> party.receive(forged, delivered::add)).hasMessage("unauthentic");
        assertThat(delivered).hasSize(1);
    }

    @Test
    void mangledContentFromAMemberIsParsedOrRejected() {
        Message refund = new Message.Refund(AttemptId.random(), List.of());
        byte[] json =
                Json.write(new Letter.Body(new UUID(1, 2), false, 0, refund)).getBytes(StandardCharsets.UTF_8);
        Random random = new Random(1);
        int rejected = 0;
        for (int trial = 0; trial < 3000; trial++) {
            byte[] content = ByteBuffer.allocate(4 + json.length)
                    .putInt(json.length)
                    .put(json)
                    .array();
            content[random.nextInt(content.length)] = (byte) random.nextInt(128);
            try {
                assertThat(LetterCodec.parse("a", content).message()).isInstanceOf(Message.Refund.class);
            } catch (Rejected expected) {
                rejected++;
            }
        }
        assertThat(rejected).isBetween(1000, 2999);
    }

    private Post post(TestFederation keys, String name) {
        return new Post(keys.as(name), (recipient, stream, record) -> wire.add(record));
    }
}
