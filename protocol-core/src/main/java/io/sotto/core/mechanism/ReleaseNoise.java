package io.sotto.core.mechanism;

import io.sotto.core.Internal;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The noise of mechanisms that only add it. It needs no data, so it can be drawn ahead, for many releases in the rounds
 * of one, and in another session of the same parties in the same order.
 */
@Internal
public final class ReleaseNoise {
    private record Part(Sampler sampler, int length) {}

    /** One wave of {@link Release}, which bounds the memory of a draw. */
    public static final int MAX_ENTRIES = Release.ENTRIES_PER_WAVE;

    private final List<? extends Mechanism> mechanisms;
    private final List<Part> parts;
    private final String law;

    private ReleaseNoise(List<? extends Mechanism> mechanisms, List<Part> parts) {
        this.mechanisms = List.copyOf(mechanisms);
        this.parts = List.copyOf(parts);
        this.law = parts.stream()
                .map(part -> part.length() + " of " + part.sampler().law())
                .collect(Collectors.joining("; "));
    }

    /** Empty unless each mechanism is Laplace's or the Gaussian, and they have 1 to {@link #MAX_ENTRIES} entries. */
    public static Optional<ReleaseNoise> of(List<? extends Mechanism> mechanisms) {
        List<Part> parts = new ArrayList<>();
        for (Mechanism mechanism : mechanisms) {
            if (mechanism instanceof LaplaceMechanism laplace) {
                parts.add(new Part(laplace.sampler(), laplace.inputLength()));
            } else if (mechanism instanceof GaussianMechanism gaussian) {
                parts.add(new Part(gaussian.sampler(), gaussian.inputLength()));
            } else {
                return Optional.empty();
            }
        }
        long entries = parts.stream().mapToLong(Part::length).sum();
        return entries >= 1 && entries <= MAX_ENTRIES
                ? Optional.of(new ReleaseNoise(mechanisms, parts))
                : Optional.empty();
    }

    /** Equal where the noise of one serves the other. */
    public String law() {
        return law;
    }

    public int entries() {
        return parts.stream().mapToInt(Part::length).sum();
    }

    /** Independent noise for so many releases, which together have at most {@link #MAX_ENTRIES} entries. */
    public List<DrawnNoise> draw(Session session, int releases) {
        if (releases < 1 || releases > MAX_ENTRIES / entries()) {
            throw new IllegalArgumentException("a draw has 1 to " + MAX_ENTRIES + " entries");
        }
        List<List<Shares>> byPart = session.parallel(parts.stream()
                .<Function<Session, List<Shares>>>map(part -> branch ->
                        part.sampler().draw(branch, releases * part.length()).split(releases))
                .toList());
        return IntStream.range(0, releases)
                .mapToObj(release -> new DrawnNoise(
                        law,
                        Shares.concat(
                                byPart.stream().map(part -> part.get(release)).toList())))
                .toList();
    }

    /**
     * What {@link Release#run} gives, in two rounds, and at the same cost. The parties must have agreed that they all
     * use the same {@code noise}.
     */
    public List<PrimeVector> release(Session session, List<PrimeVector> ownVectors, DrawnNoise noise) {
        Release.requireOneVectorEach(mechanisms, ownVectors);
        Shares shares = noise.take(law);
        Shares noisy = session.inputSum(PrimeVector.concat(ownVectors)).plus(shares);
        return Release.cut(
                session.release(noisy), parts.stream().map(Part::length).toList());
    }
}
