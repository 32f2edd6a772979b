package io.sotto.cli.doctor;

import io.sotto.kafka.KafkaInbox;
import io.sotto.kafka.KafkaOutbox;
import io.sotto.kafka.KafkaSettings;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Recipient;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Calls the roll in a member's name, and notes what else comes to its inbox meanwhile. It reads outside any consumer
 * group and answers nothing, so the member's own service misses no record and is not stood in for.
 */
final class Survey {
    /** The clock was read between {@code askedMillis} and {@code heardMillis}. */
    record Answer(Message message, long askedMillis, long heardMillis) {}

    /** So that an inbox of very many partitions is not flooded. */
    private static final int MAX_CALLS_PER_MEMBER = 64;

    /** No random id begins so. Another operator's doctor must not pass for that member's service. */
    private static final long DOCTORS_MARK = 0;

    /** By member, for each partition of its inbox. */
    final Map<String, List<Optional<Answer>>> answers = new LinkedHashMap<>();

    /** Members whose own letters came. */
    final Set<String> heard = ConcurrentHashMap.newKeySet();

    /** Members in whose name letters came that did not open. */
    final Set<String> unreadable = ConcurrentHashMap.newKeySet();

    /** Whether this member's own inbox could be read. */
    boolean listened;

    private final Clock clock;

    private Survey(Clock clock) {
        this.clock = clock;
    }

    static Survey take(
            MemberSettings settings, Membership self, Map<String, Integer> inboxes, Duration patience, Clock clock)
            throws InterruptedException {
        Survey survey = new Survey(clock);
        KafkaSettings kafka = settings.kafka();
        try (KafkaInbox inbox = new KafkaInbox(kafka, settings.topics().inbox(self.name()), KafkaInbox.Reading.ALONE);
                KafkaOutbox outbox = new KafkaOutbox(
                        kafka, settings.topics(), List.copyOf(inboxes.keySet()), new KafkaOutbox.Listener() {});
                Post post = new Post(self, outbox)) {
            inbox.start(survey.new Reader(post, inboxes.keySet()));
            survey.listened = inbox.awaitReading(patience) && outbox.awaitInboxes(patience);
            if (survey.listened) {
                survey.callTheRoll(post, self, inboxes, patience);
            }
        }
        return survey;
    }

    private void callTheRoll(Post post, Membership self, Map<String, Integer> inboxes, Duration patience) {
        Map<String, List<CompletableFuture<Optional<Answer>>>> calls = new LinkedHashMap<>();
        inboxes.forEach((member, partitions) -> {
            // A letter to oneself always takes the first partition.
            int count = member.equals(self.name()) ? 1 : Math.min(partitions, MAX_CALLS_PER_MEMBER);
            calls.put(
                    member,
                    IntStream.range(0, count)
                            .mapToObj(lane -> call(post, member, lane, patience))
                            .toList());
        });
        calls.forEach((member, pending) -> answers.put(
                member, pending.stream().map(CompletableFuture::join).toList()));
    }

    private CompletableFuture<Optional<Answer>> call(Post post, String member, int lane, Duration patience) {
        long asked = clock.millis();
        return post.ask(member, new Message.RollCall(new AttemptId(new UUID(DOCTORS_MARK, lane))), patience)
                .thenApply(reply -> reply.map(letter -> new Answer(letter.message(), asked, clock.millis())));
    }

    private final class Reader implements KafkaInbox.Listener, Recipient {
        private final Post post;
        private final Set<String> members;

        Reader(Post post, Set<String> members) {
            this.post = post;
            this.members = members;
        }

        @Override
        public void received(byte[] record) {
            try {
                post.receive(record, this);
            } catch (Rejected rejected) {
                if (rejected.reason() == Rejected.Reason.UNAUTHENTIC) {
                    Optional.of(new Envelope(record).header().sender())
                            .filter(members::contains)
                            .ifPresent(unreadable::add);
                }
            }
        }

        @Override
        public void onLetter(Letter letter) {
            boolean fromADoctor = letter.message() instanceof Message.RollCall call
                    && call.attempt().uuid().getMostSignificantBits() == DOCTORS_MARK;
            if (!fromADoctor) {
                heard.add(letter.sender());
            }
        }

        /** Shows as silence. */
        @Override
        public void failed(Throwable cause) {}
    }
}
