package io.sotto.core.session;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Daemon threads for protocol code, which blocks between rounds. */
final class Workers {
    static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "sotto-protocol");
        thread.setDaemon(true);
        return thread;
    });

    private Workers() {}

    /** A worker's failure, to be thrown in the thread that waited for it. */
    static RuntimeException rethrown(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
    }

    static ProtocolAbort interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new ProtocolAbort("the run was stopped", cause);
    }
}
