package io.sotto.core.testing;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.InMemoryNetwork;
import io.sotto.core.session.InMemoryNetwork.Outcome;
import io.sotto.core.session.Session;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Seeded runs of all parties in memory. */
public final class Simulation {
    private Simulation() {}

    /** The result, on which all parties must agree. */
    public static <T> T run(int parties, long seed, Function<Session, T> protocol) {
        return agreed(measure(parties, seed, protocol));
    }

    public static <T> Outcome<T> measure(int parties, long seed, Function<Session, T> protocol) {
        return measure(parties, CoinSource.KEYED, party -> seed * 16 + party, protocol);
    }

    public static <T> Outcome<T> measure(
            int parties, CoinSource coins, IntToLongFunction seedOfParty, Function<Session, T> protocol) {
        return InMemoryNetwork.run(
                parties,
                channel -> protocol.apply(
                        Session.start(channel, coins, new SplittableRandom(seedOfParty.applyAsLong(channel.self())))));
    }

    public static <T> T agreed(Outcome<T> outcome) {
        T first = outcome.results().get(0);
        if (!outcome.results().stream().allMatch(first::equals)) {
            throw new AssertionError("the parties' results differ");
        }
        return first;
    }

    public static long[] longs(PrimeVector vector) {
        return IntStream.range(0, vector.length())
                .mapToLong(index -> vector.signed(index).longValueExact())
                .toArray();
    }
}
