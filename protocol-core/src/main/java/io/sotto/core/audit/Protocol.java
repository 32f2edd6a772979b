package io.sotto.core.audit;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.Mechanism;
import io.sotto.core.mechanism.Release;
import io.sotto.core.session.Channel;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.Session;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/** One party's side of a protocol under audit. A run holds many independent copies of it, which share their rounds. */
@FunctionalInterface
public interface Protocol {
    /**
     * Each copy's output, copy after copy, the same at every party.
     *
     * @param channel to be given to {@link Session#start} as it is, or the insider misses what is opened
     * @param seed the source of all of this party's randomness
     * @param own this party's input to each copy, copy after copy
     */
    PrimeVector run(Channel channel, RandomGenerator seed, int copies, PrimeVector own);

    /** The release of a mechanism, which is built for a given number of copies. */
    static Protocol of(CoinSource coins, IntFunction<? extends Mechanism> ofCopies) {
        return (channel, seed, copies, own) -> Release.run(
                        Session.start(channel, coins, seed), List.of(ofCopies.apply(copies)), List.of(own))
                .get(0);
    }
}
