package io.sotto.core.session;

import io.sotto.core.field.BinaryField;
import io.sotto.core.field.SlicedVector;

/** Draws shared fair coins as a {@link CoinSource} describes. */
final class Coins {
    private final Channel channel;
    private final RunKeys keys;
    private final BinaryField field;
    private final SharingProtocol<SlicedVector> bits;

    Coins(Channel channel, RunKeys keys, BinaryField field, SharingProtocol<SlicedVector> bits) {
        this.channel = channel;
        this.keys = keys;
        this.field = field;
        this.bits = bits;
    }

    SlicedVector draw(CoinSource source, int count) {
        return switch (source) {
            case KEYED -> keyed(count);
            case DEALT ->
                bits.dealAndSum(channel.parties(), field.embed(keys.own().bits(count)));
        };
    }

    private SlicedVector keyed(int count) {
        SlicedVector share = field.zeros(count);
        int everyone = (1 << channel.parties()) - 1;
        keys.coinStreams().forEach((holders, stream) -> {
            int[] outsiders = RunKeys.members(everyone & ~holders);
            field.addMultiple(share, stream.bits(count), bits.shamir().shareOfOneHiddenFrom(outsiders, channel.self()));
        });
        return share;
    }
}
