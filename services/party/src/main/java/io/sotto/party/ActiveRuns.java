package io.sotto.party;

import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Reply;
import io.sotto.messaging.run.RunChannel;
import io.sotto.runtime.Rejections;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;

/** The attempts in progress here, and the way from the inbox to each one's channel. */
@Singleton
final class ActiveRuns {
    /** {@code afterwork} is what still needs the channel once the report is out. */
    record Run(
            RunChannel channel,
            CompletableFuture<Reply> report,
            AtomicReference<Double> progress,
            AtomicBoolean closed,
            AtomicReference<CompletableFuture<Void>> afterwork) {
        Run(RunChannel channel) {
            this(
                    channel,
                    new CompletableFuture<>(),
                    new AtomicReference<>(0.0),
                    new AtomicBoolean(),
                    new AtomicReference<>(CompletableFuture.completedFuture(null)));
        }
    }

    /** A peer's hello can come before the order. Beyond this many attempts, the oldest hellos are forgotten. */
    private static final int MAX_EARLY_ATTEMPTS = 2048;

    private static final int MAX_OFFER_CHARACTERS = 1024;

    private final Map<AttemptId, Run> runs = new ConcurrentHashMap<>();
    private final Map<AttemptId, Map<String, Message.Hello>> earlyHellos = new LinkedHashMap<>();
    private final Rejections rejections;

    ActiveRuns(Rejections rejections) {
        this.rejections = rejections;
    }

    /** Registers the run, or gives the one that is already in progress for this attempt. */
    synchronized Run begin(AttemptId attempt, Run run) {
        Run running = runs.putIfAbsent(attempt, run);
        if (running != null) {
            return running;
        }
        Optional.ofNullable(earlyHellos.remove(attempt)).orElse(Map.of()).forEach((sender, hello) -> {
            try {
                run.channel().receive(sender, hello);
            } catch (Rejected rejected) {
                rejections.count(rejected.reason());
            }
        });
        return run;
    }

    void end(AttemptId attempt) {
        runs.remove(attempt);
    }

    Optional<Run> find(AttemptId attempt) {
        return Optional.ofNullable(runs.get(attempt));
    }

    synchronized void receive(Letter letter, Message.Hello hello) {
        Run run = runs.get(hello.attempt());
        if (run != null) {
            run.channel().receive(letter.sender(), hello);
            return;
        }
        if (hello.offer().statement().length() + hello.offer().signature().length() > MAX_OFFER_CHARACTERS) {
            throw new Rejected(Rejected.Reason.OVER_LIMIT);
        }
        earlyHellos.computeIfAbsent(hello.attempt(), attempt -> new HashMap<>()).putIfAbsent(letter.sender(), hello);
        if (earlyHellos.size() > MAX_EARLY_ATTEMPTS) {
            earlyHellos.remove(earlyHellos.keySet().iterator().next());
        }
    }

    void receive(Envelope envelope) {
        find(new AttemptId(envelope.header().stream()))
                .orElseThrow(() -> new Rejected(Rejected.Reason.UNKNOWN_RUN))
                .channel()
                .receive(envelope);
    }
}
