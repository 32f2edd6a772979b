package io.sotto.benchmarks.kernels;

import io.sotto.core.field.BinaryField;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.Field;
import io.sotto.core.field.PrimeField;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.field.SlicedVector;
import io.sotto.core.sharing.Committee;
import io.sotto.core.sharing.Shamir;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.EnvelopeCipher;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds for one element of a vector: a number of 16 bytes, or a shared bit. Sharing is among three parties. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Kernels.LENGTH)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
// Without options of its own, a fork would take the command's, which turn the optimising compiler off.
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
public class Kernels {
    static final int LENGTH = 1 << 15;

    private static final int[] SECOND_PARTY = {1};

    private final SplittableRandom random = new SplittableRandom(1);
    private final PrimeVector numbers = uniform(PrimeField.INSTANCE);
    private final PrimeVector otherNumbers = uniform(PrimeField.INSTANCE);
    private final SlicedVector bits = uniform(BinaryField.GF4);
    private final SlicedVector otherBits = uniform(BinaryField.GF4);
    private final Shamir<PrimeVector> ofNumbers = new Shamir<>(PrimeField.INSTANCE, new Committee(3));
    private final Shamir<SlicedVector> ofBits = new Shamir<>(BinaryField.GF4, new Committee(3));
    private final List<PrimeVector> shares = ofNumbers.share(numbers, SECOND_PARTY, List.of(otherNumbers));
    private final byte[] encoded = PrimeField.INSTANCE.encode(numbers);
    private final EnvelopeCipher sealing = new EnvelopeCipher("benchmark", new byte[32]);
    private final EnvelopeCipher opening = new EnvelopeCipher("benchmark", new byte[32]);
    private final UUID stream = new UUID(1, 1);
    private final List<byte[]> sealed = records(new EnvelopeCipher("benchmark", new byte[32]), 1);
    private int round;

    @Benchmark
    public PrimeVector add() {
        return numbers.plus(otherNumbers);
    }

    @Benchmark
    public PrimeVector multiply() {
        return numbers.times(otherNumbers);
    }

    @Benchmark
    public PrimeVector multiplyBySmallFactor() {
        return numbers.times(BigInteger.TEN);
    }

    @Benchmark
    public PrimeVector dot() {
        return numbers.dotOfPartsWith(otherNumbers);
    }

    @Benchmark
    public List<PrimeVector> share() {
        return ofNumbers.share(numbers, SECOND_PARTY, List.of(otherNumbers));
    }

    @Benchmark
    public Optional<PrimeVector> reconstruct() {
        return ofNumbers.reconstruct(shares);
    }

    @Benchmark
    public PrimeVector decode() {
        return PrimeField.INSTANCE.decode(LENGTH, ByteBuffer.wrap(encoded));
    }

    @Benchmark
    public List<BitVector> digits() {
        return numbers.digits(Long.SIZE);
    }

    @Benchmark
    public SlicedVector multiplyBits() {
        return bits.times(otherBits);
    }

    @Benchmark
    public List<SlicedVector> shareBits() {
        return ofBits.share(bits, SECOND_PARTY, List.of(otherBits));
    }

    @Benchmark
    public List<byte[]> seal() {
        return records(sealing, ++round);
    }

    @Benchmark
    public List<byte[]> open() {
        return sealed.stream().map(record -> opening.open(new Envelope(record))).toList();
    }

    private List<byte[]> records(EnvelopeCipher cipher, int inRound) {
        List<byte[]> records = new ArrayList<>();
        cipher.seal("a", "b", stream, inRound, encoded, records::add);
        return records;
    }

    private <V> V uniform(Field<V> field) {
        byte[] bytes = new byte[field.encodedBytes(LENGTH)];
        random.nextBytes(bytes);
        return field.decode(LENGTH, ByteBuffer.wrap(bytes));
    }
}
