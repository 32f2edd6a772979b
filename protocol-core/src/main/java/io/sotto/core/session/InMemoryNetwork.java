package io.sotto.core.session;

import io.sotto.core.sharing.Committee;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs all parties as threads of this JVM, for tests and audits, and counts rounds and bytes. */
public final class InMemoryNetwork {
    /**
     * What a run gave and cost.
     *
     * @param results by party
     * @param bytesSent by party
     */
    public record Outcome<T>(List<T> results, int rounds, List<Long> bytesSent) {}

    private InMemoryNetwork() {}

    /** Runs {@code party} once for each party. The first exception stops all of them, and is thrown here. */
    public static <T> Outcome<T> run(int parties, Function<Channel, T> party) {
        List<Endpoint> endpoints = new ArrayList<>();
        for (int self = 0; self < new Committee(parties).size(); self++) {
            endpoints.add(new Endpoint(self, parties, endpoints));
        }
        CompletionService<T> completion = new ExecutorCompletionService<>(Workers.POOL);
        List<Future<T>> threads = endpoints.stream()
                .map(endpoint -> completion.submit(() -> party.apply(endpoint)))
                .toList();
        try {
            for (int finished = 0; finished < parties; finished++) {
                completion.take().get();
            }
            List<T> results = new ArrayList<>();
            for (Future<T> thread : threads) {
                results.add(thread.get());
            }
            return new Outcome<>(
                    results,
                    endpoints.get(0).rounds,
                    endpoints.stream().map(endpoint -> endpoint.bytesSent).toList());
        } catch (ExecutionException failure) {
            throw Workers.rethrown(failure.getCause() == null ? failure : failure.getCause());
        } catch (InterruptedException cause) {
            throw Workers.interrupted(cause);
        } finally {
            threads.forEach(thread -> thread.cancel(true));
        }
    }

    private static final class Endpoint implements Channel {
        private final int self;
        private final List<Endpoint> endpoints;
        private final List<BlockingQueue<byte[]>> inboxBySender;
        private int rounds;
        private long bytesSent;

        Endpoint(int self, int parties, List<Endpoint> endpoints) {
            this.self = self;
            this.endpoints = endpoints;
            this.inboxBySender = IntStream.range(0, parties)
                    .<BlockingQueue<byte[]>>mapToObj(sender -> new LinkedBlockingQueue<>())
                    .toList();
        }

        @Override
        public int parties() {
            return endpoints.size();
        }

        @Override
        public int self() {
            return self;
        }

        @Override
        public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
            rounds++;
            for (int peer = 0; peer < parties(); peer++) {
                if (outgoing[peer].length > 0) {
                    bytesSent += outgoing[peer].length;
                    endpoints.get(peer).inboxBySender.get(self).add(outgoing[peer]);
                }
            }
            byte[][] incoming = new byte[parties()][];
            try {
                for (int peer = 0; peer < parties(); peer++) {
                    incoming[peer] = incomingBytes[peer] == 0
                            ? Round.NOTHING
                            : inboxBySender.get(peer).take();
                }
            } catch (InterruptedException cause) {
                throw Workers.interrupted(cause);
            }
            return incoming;
        }
    }
}
