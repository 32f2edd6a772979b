package io.sotto.runtime;

import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Reply;
import io.sotto.messaging.post.Threads;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Threads that answer questions, off the inbox's thread. A question that fails gets no reply, and is asked again. */
@Singleton
public final class ReplyWorkers {
    private static final Logger LOG = Logger.getLogger(ReplyWorkers.class);
    private static final int MAX_QUESTIONS = 1024;

    private final Post post;
    private final Backlog backlog;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("sotto-clerk"));
    private final Set<UUID> inHand = ConcurrentHashMap.newKeySet();

    ReplyWorkers(Post post, Backlog backlog) {
        this.backlog = backlog;
        this.post = post;
    }

    /** Replies with what {@code work} gives, unless a repeat of the same question is in hand. */
    public void answer(Letter question, Supplier<Reply> work) {
        if (inHand.size() >= MAX_QUESTIONS) {
            throw new Rejected(Rejected.Reason.OVER_LIMIT);
        }
        if (inHand.add(question.conversation())) {
            threads.execute(() -> {
                try {
                    post.reply(question, backlog.during(work));
                } catch (Refusal refusal) {
                    post.reply(question, new Reply(new Message.Refused(refusal.problem())));
                } catch (RuntimeException failure) {
                    LOG.warnf(
                            "%s from %s went unanswered: %s",
                            question.message().getClass().getSimpleName(), question.sender(), failure);
                } finally {
                    inHand.remove(question.conversation());
                }
            });
        }
    }

    @PreDestroy
    void stop() {
        threads.shutdownNow();
    }
}
