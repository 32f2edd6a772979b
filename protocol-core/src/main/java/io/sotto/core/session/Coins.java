package io.sotto.core.session;

import io.sotto.core.field.BinaryField;
import io.sotto.core.field.SlicedVector;
import java.util.ArrayList;
import java.util.List;

/** Draws shared fair coins as a {@link CoinSource} describes. */
final class Coins {
    /** Every party's bits are checked at once, so this bounds memory. */
    private static final int CHECKED_BITS_PER_BATCH = 1 << 23;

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
            case CHECKED -> checked(count);
        };
    }

    private SlicedVector checked(int count) {
        int batchLength = CHECKED_BITS_PER_BATCH / channel.parties();
        List<SlicedVector> batches = new ArrayList<>(List.of(field.zeros(0)));
        for (int left = count; left > 0; left -= batchLength) {
            SlicedVector own = field.embed(keys.own().bits(Math.min(batchLength, left)));
            batches.add(CheckedCoins.combine(channel, keys, own));
        }
        return SlicedVector.concat(batches);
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
