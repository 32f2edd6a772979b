package io.sotto.core.session;

import io.sotto.core.field.BinaryField;
import io.sotto.core.field.SlicedVector;
import java.util.List;
import java.util.function.Function;

/** The two defences of {@link CoinSource#CHECKED}. They run side by side, in three rounds. */
final class CheckedCoins {
    private CheckedCoins() {}

    /** This party's share of the XOR of every party's {@code own} bits and of public coins. */
    static SlicedVector combine(Channel channel, RunKeys keys, SlicedVector own) {
        BinaryField field = own.field();
        List<Function<Channel, SlicedVector>> defences = List.of(
                branch -> sumOfCheckedBits(branch, keys, own),
                branch -> field.embed(PublicCoins.toss(branch, keys.own()).bits(own.length())));
        List<SlicedVector> terms = SharedRounds.run(channel, defences);
        return terms.get(0).plus(terms.get(1));
    }

    private static SlicedVector sumOfCheckedBits(Channel channel, RunKeys keys, SlicedVector own) {
        SharingProtocol<SlicedVector> bits = new SharingProtocol<>(channel, keys, own.field());
        List<SlicedVector> inputs = bits.deal(channel.parties(), own);
        SlicedVector all = SlicedVector.concat(inputs);
        // Only 0 and 1 have x^2 = x. Unless they are reshared, the points of x^2 - x give x away.
        SlicedVector faults = bits.open(bits.reshare(all.times(all).plus(all)));
        if (!faults.equals(own.field().zeros(all.length()))) {
            // Where a fault lies proves nothing: whoever reshares can put one among any party's bits.
            throw new ProtocolAbort(
                    "the check of the coins failed: some party input a seed that is not a bit, or lied in the check");
        }
        return inputs.stream().reduce(own.field().zeros(own.length()), SlicedVector::plus);
    }
}
