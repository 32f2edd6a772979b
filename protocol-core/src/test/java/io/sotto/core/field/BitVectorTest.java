package io.sotto.core.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class BitVectorTest {
    @Property(seed = "1")
    void slicesJoinAgainAtAnyOffset(
            @ForAll @Size(max = 300) List<Boolean> bits, @ForAll @IntRange(max = 300) int wantedCut) {
        BitVector whole = BitVector.of(bits.size(), bits::get);
        int cut = Math.min(wantedCut, bits.size());
        BitVector tail = whole.slice(cut, bits.size() - cut);
        assertThat(tail).isEqualTo(BitVector.of(bits.size() - cut, index -> bits.get(cut + index)));
        assertThat(BitVector.concat(List.of(whole.slice(0, cut), tail))).isEqualTo(whole);
    }

    @Property(seed = "2")
    void encodingRoundTrips(@ForAll @Size(max = 300) List<Boolean> bits, @ForAll BinaryField field) {
        SlicedVector vector = field.embed(BitVector.of(bits.size(), bits::get));
        assertThat(field.decode(bits.size(), ByteBuffer.wrap(field.encode(vector))))
                .isEqualTo(vector);
    }
}
