package io.sotto.core.audit;

import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeField;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.ForwardingChannel;
import io.sotto.core.session.Witness;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One insider's channel. It writes down what the party inputs, receives and opens, copy by copy. */
final class Tap extends ForwardingChannel implements Witness {
    /** Columns of each kind, which bounds time and memory. A party's inputs are mostly its own shares, dealt again. */
    private static final int MAX_INPUTS = 128;

    private static final int MAX_OPENED = 1024;

    /** A uniform field element has more bits than this in all but one case in 2^26. */
    private static final int TELLING_BITS = 100;

    /** Doubles are exact up to here, so wider values are also looked at inside the field. */
    private static final int NARROW_BITS = 52;

    private final int copies;
    private final View inputs = new View();
    private final View opened = new View();
    private final View received = new View();
    private final Map<String, PrimeVector> wideOpenings = new LinkedHashMap<>();
    private int inputCount;
    private int openingCount;
    private int round;

    Tap(Channel network, int copies) {
        super(network);
        this.copies = copies;
    }

    View view() {
        View view = new View();
        view.addAll(opened);
        view.addAll(received);
        view.addAll(inputs);
        return view;
    }

    /** Shares and keys are uniform, and tell nothing one by one. Any other field element in a message is kept. */
    @Override
    public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
        byte[][] incoming = super.exchange(outgoing, incomingBytes);
        round++;
        for (int peer = 0; peer < incoming.length; peer++) {
            int length = incoming[peer].length / PrimeField.INSTANCE.encodedBytes(1);
            if (length % copies == 0) {
                PrimeVector words = PrimeField.INSTANCE.decode(length, ByteBuffer.wrap(incoming[peer]));
                String source = "message " + round + " from party " + (peer + 1) + " to party " + (self() + 1);
                forEachColumn(source, length, (name, lanes) -> {
                    if (received.names().size() < MAX_OPENED
                            && lanes.indices().allMatch(at -> words.signed(at).bitLength() <= TELLING_BITS)) {
                        received.add(name, lanes.read(numbers(words)));
                    }
                });
            }
        }
        return incoming;
    }

    @Override
    public void input(PrimeVector own) {
        keep(inputs, MAX_INPUTS, nextInput(), own.length(), numbers(own));
    }

    @Override
    public void input(BitVector own) {
        keep(inputs, MAX_INPUTS, nextInput(), own.length(), at -> own.get(at) ? 1 : 0);
    }

    @Override
    public void opened(PrimeVector values) {
        String source = "opening " + ++openingCount;
        keep(opened, MAX_OPENED, source, values.length(), numbers(values));
        forEachColumn(source, values.length(), (name, lanes) -> {
            if (opened.names().size() < MAX_OPENED
                    && values.signed(lanes.first()).bitLength() > NARROW_BITS) {
                lookUnderMask(name, values.gather(lanes.indices().toArray()));
            }
        });
    }

    @Override
    public void opened(BitVector values) {
        keep(opened, MAX_OPENED, "opening " + ++openingCount, values.length(), at -> values.get(at) ? 1 : 0);
    }

    /** A mask may miss the lowest digits, or be used twice. */
    private void lookUnderMask(String name, PrimeVector masked) {
        Lanes all = new Lanes(0, 1, copies);
        opened.add(
                "the lowest byte of " + name, all.read(at -> masked.signed(at).byteValue()));
        wideOpenings.forEach((earlierName, earlier) -> {
            if (masked.signed(0).subtract(earlier.signed(0)).bitLength() <= NARROW_BITS / 2) {
                opened.add("(" + name + " - " + earlierName + ")", all.read(numbers(masked.minus(earlier))));
            }
        });
        wideOpenings.put(name, masked);
    }

    private String nextInput() {
        return "party " + (self() + 1) + "'s input " + ++inputCount;
    }

    private void keep(View view, int limit, String source, int length, IntToDoubleFunction valueAt) {
        if (length % copies != 0 || view.names().size() >= limit) {
            view.passOver((length + copies - 1) / copies);
            return;
        }
        forEachColumn(source, length, (name, lanes) -> {
            if (view.names().size() < limit) {
                view.add(name, lanes.read(valueAt));
            } else if (lanes.stride() == 1) {
                view.passOver(1);
            }
        });
    }

    /** A batch lies either entry after entry or copy after copy. The insider reads it both ways. */
    private void forEachColumn(String source, int length, BiConsumer<String, Lanes> action) {
        int width = length % copies == 0 ? length / copies : 0;
        for (int entry = 0; entry < width; entry++) {
            action.accept(width == 1 ? source : source + ", row " + (entry + 1), new Lanes(entry * copies, 1, copies));
            if (width > 1 && copies > 1) {
                action.accept(source + ", entry " + (entry + 1), new Lanes(entry, width, copies));
            }
        }
    }

    private static IntToDoubleFunction numbers(PrimeVector vector) {
        return at -> vector.signed(at).doubleValue();
    }

    /** Where in a batch each copy's value of one column lies. */
    private record Lanes(int first, int stride, int count) {
        IntStream indices() {
            return IntStream.range(0, count).map(copy -> first + copy * stride);
        }

        double[] read(IntToDoubleFunction valueAt) {
            return indices().mapToDouble(valueAt).toArray();
        }
    }
}
