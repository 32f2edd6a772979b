package io.sotto.dataset;

/**
 * The most that one step on a holder's rows can take, whatever they hold. Times are those of a machine of pace 1.
 *
 * @param bytes DuckDB's memory, beyond the table's own
 * @param personNanos the most by which one person's rows can move the time
 */
public record StepCost(long nanos, long bytes, long personNanos) {
    /** A bystander cannot feel a smaller shift in when a core falls idle. */
    private static final long FELT_NANOS = 100_000;

    /** Stops at about a year, so that no price, and no sum of a plan's prices, wraps around. */
    public static long times(long rows, long nanosEach) {
        return (long) Math.min((double) rows * nanosEach, 0x1p55);
    }

    public StepCost plus(StepCost next) {
        return new StepCost(nanos + next.nanos, Math.max(bytes, next.bytes), personNanos + next.personNanos);
    }

    /** Whether the step has to keep its core busy to the end of its slot. */
    public boolean isHeavy() {
        return personNanos > FELT_NANOS;
    }
}
