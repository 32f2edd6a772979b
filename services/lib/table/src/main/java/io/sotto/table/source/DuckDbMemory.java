package io.sotto.table.source;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/**
 * The memory that DuckDB may take outside the Java heap, in bytes.
 *
 * @param forTables for stored rows
 * @param forSteps for the steps that run on them at one time
 */
public record DuckDbMemory(long forTables, long forSteps) {
    /** Below this, ordinary queries would not fit. */
    public static final long LEAST = 384L << 20;
    /** For the JVM's code, classes, threads and buffers. */
    private static final long JVM_BEYOND_HEAP = 256L << 20;

    public static DuckDbMemory of(long total) {
        return new DuckDbMemory(total - total / 3, total / 3);
    }

    /** What the container, or else the machine, has left beside this JVM. */
    public static DuckDbMemory ofContainer() {
        long container =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return of(Math.max(LEAST, container - Runtime.getRuntime().maxMemory() - JVM_BEYOND_HEAP));
    }

    /** What is left beside tables of this size. */
    public DuckDbMemory beside(long tableBytes) {
        return new DuckDbMemory(Math.max(0, forTables - tableBytes), forSteps);
    }

    public long total() {
        return forTables + forSteps;
    }
}
