package io.sotto.messaging.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EnvelopeCipherTest {
    private static final byte[] KEY = new byte[32];
    private static final UUID RUN = new UUID(1, 2);

    @Property(seed = "1", tries = 30)
    void chunksOfAnyMessageJoinInAnyOrder(
            @ForAll @IntRange(min = 1, max = 3 * EnvelopeCipher.CHUNK_BYTES) int length, @ForAll long seed) {
        byte[] message = new byte[length];
        new Random(seed).nextBytes(message);
        List<byte[]> records = seal(message);
        Collections.shuffle(records, new Random(seed));
        Chunks chunks = new Chunks(records.size());
        for (byte[] record : records) {
            assertThat(record.length).isLessThan(1_000_000);
            chunks.add(new Envelope(record).header(), open("test", record));
        }
        assertThat(chunks.joined()).isEqualTo(message);
    }

    @Example
    void everyFlippedBitIsRejected() {
        byte[] record = seal(new byte[40]).get(0);
        for (int bit = 0; bit < 8 * record.length; bit++) {
            byte[] altered = record.clone();
            altered[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThatThrownBy(() -> open("test", altered)).isInstanceOf(Rejected.class);
        }
    }

    @Example
    void aChunkCutAtASegmentBoundaryIsRejected() {
        byte[] record = seal(new byte[2 * 16384]).get(0);
        assertThatThrownBy(() -> open("test", Arrays.copyOf(record, record.length - 16384 - 16)))
                .hasMessage("unauthentic");
    }

    @Example
    void anotherFederationRejectsIt() {
        assertThatThrownBy(() -> open("other", seal(new byte[1]).get(0))).hasMessage("unauthentic");
    }

    @Example
    void aRoundIsNeverSealedTwice() {
        EnvelopeCipher cipher = new EnvelopeCipher("test", KEY);
        cipher.seal("a", "b", RUN, 1, new byte[1], record -> {});
        assertThatThrownBy(() -> cipher.seal("a", "b", RUN, 1, new byte[1], record -> {}))
                .hasMessageContaining("nonce");
    }

    @Property(seed = "2", tries = 3000)
    void mangledRecordsAreOnlyEverRejected(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] record = seal(new byte[20]).get(0);
        byte[] mangled = Arrays.copyOf(record, random.nextInt(2 * record.length));
        for (int change = random.nextInt(4); change > 0 && mangled.length > 0; change--) {
            mangled[random.nextInt(mangled.length)] = (byte) random.nextInt();
        }
        if (!Arrays.equals(mangled, record)) {
            assertThatThrownBy(() -> open("test", mangled)).isInstanceOf(Rejected.class);
        }
    }

    private static List<byte[]> seal(byte[] message) {
        List<byte[]> records = new ArrayList<>();
        new EnvelopeCipher("test", KEY).seal("a", "b", RUN, 7, message, records::add);
        return records;
    }

    private static byte[] open(String federation, byte[] record) {
        return new EnvelopeCipher(federation, KEY).open(new Envelope(record));
    }
}
