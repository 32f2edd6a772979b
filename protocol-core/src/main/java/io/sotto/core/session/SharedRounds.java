package io.sotto.core.session;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Merges the rounds of several protocols. Their threads serve as coroutines: one runs at a time, in a fixed order, so
 * every party reads its key streams in the same order.
 */
final class SharedRounds {
    private SharedRounds() {}

    static <T> List<T> run(Channel channel, List<Function<Channel, T>> protocols) {
        List<Branch<T>> branches = new ArrayList<>();
        List<Future<?>> threads = new ArrayList<>();
        try {
            for (Function<Channel, T> protocol : protocols) {
                Branch<T> branch = new Branch<>(channel);
                branches.add(branch);
                threads.add(Workers.POOL.submit(() -> branch.run(protocol)));
                branch.awaitPause();
            }
            List<Branch<T>> waiting = new ArrayList<>(branches);
            waiting.removeIf(branch -> branch.finished);
            while (!waiting.isEmpty()) {
                Round round = new Round(channel);
                waiting.forEach(branch -> branch.join(round));
                ByteBuffer[] received = round.run();
                for (Branch<T> branch : waiting) {
                    branch.resume(received);
                }
                waiting.removeIf(branch -> branch.finished);
            }
            return branches.stream()
                    .map(branch -> Objects.requireNonNull(branch.result))
                    .toList();
        } catch (InterruptedException cause) {
            throw Workers.interrupted(cause);
        } finally {
            for (int index = 0; index < threads.size(); index++) {
                if (!branches.get(index).finished) {
                    threads.get(index).cancel(true);
                }
            }
        }
    }

    /** The semaphores order every access to the other fields. */
    private static final class Branch<T> implements Channel {
        private final Channel parent;
        private final Semaphore paused = new Semaphore(0);
        private final Semaphore resumed = new Semaphore(0);
        private byte[][] messages = {};
        private int[] incomingBytes = {};
        private boolean finished;
        private @Nullable T result;
        private @Nullable Throwable failure;

        Branch(Channel parent) {
            this.parent = parent;
        }

        void run(Function<Channel, T> protocol) {
            try {
                result = protocol.apply(this);
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
            } finally {
                finished = true;
                paused.release();
            }
        }

        void awaitPause() throws InterruptedException {
            paused.acquire();
            if (failure != null) {
                throw Workers.rethrown(failure);
            }
        }

        void join(Round round) {
            for (int peer = 0; peer < parties(); peer++) {
                round.send(peer, messages[peer]);
                round.expect(peer, incomingBytes[peer]);
            }
        }

        void resume(ByteBuffer[] received) throws InterruptedException {
            messages = new byte[parties()][];
            for (int peer = 0; peer < parties(); peer++) {
                messages[peer] = new byte[incomingBytes[peer]];
                received[peer].get(messages[peer]);
            }
            resumed.release();
            awaitPause();
        }

        @Override
        public byte[][] exchange(byte[][] outgoing, int[] expectedBytes) {
            messages = outgoing;
            incomingBytes = expectedBytes;
            paused.release();
            try {
                resumed.acquire();
            } catch (InterruptedException cause) {
                throw Workers.interrupted(cause);
            }
            return messages;
        }

        @Override
        public int parties() {
            return parent.parties();
        }

        @Override
        public int self() {
            return parent.self();
        }

        @Override
        public void beforeRelease() {
            parent.beforeRelease();
        }
    }
}
