package io.sotto.messaging.post;

import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Header;
import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;

/** One service's letters in and out, over a transport that may lose or repeat them. */
public final class Post implements AutoCloseable {
    private record Question(String recipient, UUID conversation) {}

    private static final long REPEAT_MILLIS = 1000;

    /** A large attachment is repeated later, by a second for each MB. */
    private static final int BYTES_PER_MILLI = 1000;

    private final Membership self;
    private final Outbox outbox;
    private final IntSupplier homeLane;
    private final LetterCodec codec;
    private final Map<Question, CompletableFuture<Optional<Letter>>> awaited = new ConcurrentHashMap<>();
    private final ScheduledThreadPoolExecutor repeater =
            new ScheduledThreadPoolExecutor(1, Threads.named("sotto-post"));

    /** For a member that reads all of its inbox. */
    public Post(Membership self, Outbox outbox) {
        this(self, outbox, () -> 0);
    }

    /** For a replica, which asks for its replies in {@code homeLane}. */
    public Post(Membership self, Outbox outbox, IntSupplier homeLane) {
        this.homeLane = homeLane;
        this.self = self;
        this.outbox = outbox;
        this.codec = new LetterCodec(self);
        repeater.setRemoveOnCancelPolicy(true);
    }

    /** Takes one record from the inbox. Throws {@link Rejected} if it is dropped. */
    public void receive(byte[] record, Recipient recipient) {
        Envelope envelope = new Envelope(record);
        if (!envelope.header().recipient().equals(self.name())) {
            throw new Rejected(Rejected.Reason.MISADDRESSED);
        }
        if (envelope.header().round() != Header.LETTER) {
            recipient.onRound(envelope);
            return;
        }
        codec.open(envelope).ifPresent(letter -> {
            if (!letter.isReply()) {
                recipient.onLetter(letter);
                return;
            }
            CompletableFuture<Optional<Letter>> reply =
                    awaited.get(new Question(letter.sender(), letter.conversation()));
            if (reply != null) {
                reply.complete(Optional.of(letter));
            }
        });
    }

    /** Sends once, expecting no reply. */
    public void tell(String recipient, Message message) {
        send(recipient, UUID.randomUUID(), message, Letter.NO_ATTACHMENT);
    }

    public void reply(Letter question, Reply reply) {
        Letter.Body body = new Letter.Body(question.conversation(), true, 0, reply.message());
        codec.seal(
                question.sender(),
                body,
                reply.attachment(),
                record -> outbox.send(question.sender(), question.replyLane(), record));
    }

    public CompletableFuture<Optional<Letter>> ask(String recipient, Message message, Duration patience) {
        return ask(recipient, message, Letter.NO_ATTACHMENT, patience);
    }

    /** Repeats the question until its first reply. Gives empty after {@code patience}; completing the future stops it too. */
    public CompletableFuture<Optional<Letter>> ask(
            String recipient, Message message, byte[] attachment, Duration patience) {
        Question question = new Question(recipient, UUID.randomUUID());
        CompletableFuture<Optional<Letter>> reply = new CompletableFuture<>();
        Runnable send = () -> send(recipient, question.conversation(), message, attachment);
        long interval = REPEAT_MILLIS + attachment.length / BYTES_PER_MILLI;
        awaited.put(question, reply);
        AtomicInteger ticks = new AtomicInteger();
        Runnable repeat = () -> {
            // Soon at first, in case it was lost; then seldom, in case the recipient is merely busy.
            int tick = ticks.incrementAndGet();
            if (tick <= 2 || tick % 4 == 0) {
                send.run();
            }
        };
        Future<?> repeats = repeater.scheduleWithFixedDelay(repeat, interval, interval, TimeUnit.MILLISECONDS);
        var unused = reply.completeOnTimeout(Optional.empty(), patience.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((letter, failure) -> {
                    awaited.remove(question);
                    repeats.cancel(false);
                });
        send.run();
        return reply;
    }

    @Override
    public void close() {
        repeater.shutdownNow();
    }

    private void send(String recipient, UUID conversation, Message message, byte[] attachment) {
        int lane = laneTo(recipient, message);
        Letter.Body body = new Letter.Body(conversation, false, homeLane.getAsInt(), message);
        codec.seal(recipient, body, attachment, record -> outbox.send(recipient, lane, record));
    }

    /** What any replica can answer takes a new lane each time, so a repeat can pass one that has died. */
    private int laneTo(String recipient, Message message) {
        if (recipient.equals(self.name())) {
            return homeLane.getAsInt();
        }
        return message instanceof Message.Pinned pinned
                ? pinned.attempt().lane()
                : ThreadLocalRandom.current().nextInt();
    }
}
