package io.sotto.cli.local;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Stops and removes something once: when this is closed, or else when the process ends, as on Ctrl-C. */
public final class Cleanup implements Closeable {
    private final Closeable action;
    private boolean settled;

    public Cleanup(Closeable action) {
        this.action = action;
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                close();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }));
    }

    /** Leaves it in place after all. */
    public synchronized void cancel() {
        settled = true;
    }

    @Override
    public synchronized void close() throws IOException {
        if (!settled) {
            settled = true;
            action.close();
        }
    }
}
