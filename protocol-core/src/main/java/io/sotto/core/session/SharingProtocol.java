package io.sotto.core.session;

import io.sotto.core.field.Field;
import io.sotto.core.sharing.Committee;
import io.sotto.core.sharing.Shamir;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Dealing, resharing and opening in one field. Each takes one round at any length. */
final class SharingProtocol<V> {
    private final Channel channel;
    private final RunKeys keys;
    private final Committee committee;
    private final Field<V> field;
    private final Shamir<V> shamir;

    SharingProtocol(Channel channel, RunKeys keys, Field<V> field) {
        this.channel = channel;
        this.keys = keys;
        this.committee = new Committee(channel.parties());
        this.field = field;
        this.shamir = new Shamir<>(field, committee);
    }

    Shamir<V> shamir() {
        return shamir;
    }

    /**
     * The first {@code dealers} parties each share a vector; the others' {@code own} gives only the length. The t
     * parties after a dealer take their shares from the stream that they have with it, so only n - 1 - t are sent.
     */
    List<V> deal(int dealers, V own) {
        if (dealers < 1 || dealers > committee.size()) {
            throw new IllegalArgumentException("dealers must be from 1 to " + committee.size() + ", not " + dealers);
        }
        int self = channel.self();
        int length = field.length(own);
        Round round = new Round(channel);
        List<V> shares = new ArrayList<>();
        for (int dealer = 0; dealer < dealers; dealer++) {
            if (dealer == self) {
                shares.add(dealOwn(own, round));
            } else if (derivesShareFrom(dealer, self)) {
                shares.add(keys.dealingWith(dealer).vector(field, length));
            } else {
                round.expect(dealer, field.encodedBytes(length));
                shares.add(field.zeros(0));
            }
        }
        ByteBuffer[] received = round.run();
        for (int dealer = 0; dealer < dealers; dealer++) {
            if (dealer != self && !derivesShareFrom(dealer, self)) {
                shares.set(dealer, field.decode(length, received[dealer]));
            }
        }
        return shares;
    }

    V dealAndSum(int dealers, V own) {
        V sum = field.zeros(field.length(own));
        for (V share : deal(dealers, own)) {
            field.addMultiple(sum, share, BigInteger.ONE);
        }
        return sum;
    }

    /** From degree 2t back to a fresh sharing of degree t (Gennaro, Rabin and Rabin 1998). */
    V reshare(V product) {
        int degree = 2 * committee.threshold();
        return dealAndSum(degree + 1, shamir.summand(product, channel.self(), degree));
    }

    V open(V share) {
        int length = field.length(share);
        Round round = new Round(channel);
        round.swapWithEveryPeer(field.encode(share));
        ByteBuffer[] received = round.run();
        List<V> shares = IntStream.range(0, committee.size())
                .mapToObj(party -> party == channel.self() ? share : field.decode(length, received[party]))
                .toList();
        return shamir.reconstruct(shares)
                .orElseThrow(() -> new ProtocolAbort("the opened shares do not lie on one polynomial"));
    }

    private V dealOwn(V secret, Round round) {
        int self = channel.self();
        int[] deriving = IntStream.range(0, committee.size())
                .filter(party -> derivesShareFrom(self, party))
                .toArray();
        List<V> derived = Arrays.stream(deriving)
                .mapToObj(party -> keys.dealingWith(party).vector(field, field.length(secret)))
                .toList();
        List<V> shares = shamir.share(secret, deriving, derived);
        for (int peer = 0; peer < committee.size(); peer++) {
            if (peer != self && !derivesShareFrom(self, peer)) {
                round.send(peer, field.encode(shares.get(peer)));
            }
        }
        return shares.get(self);
    }

    /** Never true both ways, as 2t is below n: a pair's stream serves one dealer. */
    private boolean derivesShareFrom(int dealer, int party) {
        int distance = Math.floorMod(party - dealer, committee.size());
        return distance >= 1 && distance <= committee.threshold();
    }
}
