package io.sotto.messaging.post;

import io.sotto.messaging.message.Message;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/**
 * What several members said to one question.
 *
 * @param letters in the order in which the members were named
 */
public record Replies(List<Letter> letters, List<String> silent) {
    /** Waits for all of them, for at most {@code patience}. */
    public static Replies gather(Post post, List<String> members, Message question, Duration patience) {
        return gather(post, members, question, patience, message -> false);
    }

    /** As the other, but stops waiting at the first reply that is {@code decisive}. */
    public static Replies gather(
            Post post, List<String> members, Message question, Duration patience, Predicate<Message> decisive) {
        List<CompletableFuture<Optional<Letter>>> pending = members.stream()
                .map(member -> post.ask(member, question, patience))
                .toList();
        for (CompletableFuture<Optional<Letter>> reply : pending) {
            var unused = reply.thenAccept(letter -> {
                if (letter.map(Letter::message).filter(decisive).isPresent()) {
                    pending.forEach(other -> other.complete(Optional.empty()));
                }
            });
        }
        List<Letter> letters = new ArrayList<>();
        List<String> silent = new ArrayList<>();
        for (int index = 0; index < members.size(); index++) {
            String member = members.get(index);
            pending.get(index).join().ifPresentOrElse(letters::add, () -> silent.add(member));
        }
        return new Replies(letters, silent);
    }

    /** The messages of this type. */
    public <T extends Message> List<T> of(Class<T> type) {
        return letters.stream()
                .map(Letter::message)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** Whether every member gave a message of this type. */
    public boolean allAre(Class<? extends Message> type) {
        return silent.isEmpty() && of(type).size() == letters.size();
    }
}
