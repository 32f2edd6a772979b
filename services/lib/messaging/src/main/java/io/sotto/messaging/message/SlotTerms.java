package io.sotto.messaging.message;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.StepCost;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;

/**
 * The public facts that decide how long one party's steps on one dataset take. A slot is the time that a step is made
 * to fill, whatever the rows hold.
 *
 * @param rowCap the party has no more rows than this
 * @param pace how slow its machine is against the prices of steps
 * @param floorNanos the holder's shortest slot
 * @param stepBytes the most memory that it gives one step
 */
public record SlotTerms(long rowCap, double pace, long floorNanos, long stepBytes, Stretch light, Stretch heavy) {
    private static final long LIGHT_CONSTANT_NANOS = 3_000_000;
    /** Any overrun of a heavy step stretches slots for a day, so this also covers pauses of the machine. */
    private static final long HEAVY_CONSTANT_NANOS = 40_000_000;
    /** A slot is this many times the price, so that no rows come near to filling it. */
    private static final int MARGIN = 2;

    /** The slot as it is before any overrun. */
    public long baseNanos(StepCost step) {
        long constant = step.isHeavy() ? HEAVY_CONSTANT_NANOS : LIGHT_CONSTANT_NANOS;
        return Math.max(floorNanos, (long) (constant + MARGIN * pace * step.nanos()));
    }

    public Duration slot(StepCost step) {
        return Duration.ofNanos((step.isHeavy() ? heavy : light).of(baseNanos(step)));
    }

    public Duration total(List<StepCost> steps) {
        return steps.stream().map(this::slot).reduce(Duration.ZERO, Duration::plus);
    }

    /** Throws a {@link Refusal} unless every step fits this party's memory. */
    public void requireMemory(String party, List<StepCost> steps) {
        long needed = steps.stream().mapToLong(StepCost::bytes).max().orElse(0);
        if (needed > stepBytes) {
            throw new Refusal(
                    413,
                    "The request could take %d MiB at %s, which has %d MiB for it. Use fewer groups, features or steps on text, or ask its holder for more memory-mib, a lower max-rows or a shorter max_length."
                            .formatted((needed >> 20) + 1, party, stepBytes >> 20));
        }
    }

    /** Throws a {@link Refusal}, which names a timeout that would do, unless the slots fit in the time that is left. */
    public void requireTime(String party, List<StepCost> steps, Duration timeLeft) {
        Duration slots = total(steps);
        if (slots.compareTo(timeLeft) <= 0) {
            return;
        }
        // The rest is for the secure step, and for settling a run that fails.
        long longest = RunRequest.MAX_TIMEOUT.toSeconds();
        long enough = slots.toSeconds() + slots.toSeconds() / 10 + steps.size() / 10 + 10;
        String cause = "%s takes at least %s s over this request, whatever its rows hold. "
                .formatted(party, seconds(slots).toPlainString());
        throw slots.toSeconds() + 10 <= longest
                ? new Refusal(400, cause + "Set 'timeout_seconds' to " + Math.min(enough, longest) + " or more.")
                : new Refusal(
                        413,
                        cause + "No run has more than " + longest + " s. Ask for less work on each row, or for fewer"
                                + " steps, or ask its holder for a lower max-rows or a shorter max_length.");
    }

    /** The refusal of a party that has no terms for a dataset. */
    public static Refusal unserved(String party, Dataset dataset) {
        return new Refusal(503, party + " is not serving '" + dataset.name() + "'. Its holder can see why in its log.");
    }

    /** Rounded up to the millisecond. */
    public static BigDecimal seconds(Duration time) {
        return BigDecimal.valueOf(time.toSeconds())
                .add(BigDecimal.valueOf(time.toNanosPart(), 9))
                .setScale(3, RoundingMode.CEILING)
                .stripTrailingZeros();
    }
}
