package io.sotto.messaging.post;

import java.util.concurrent.ThreadFactory;

/** Threads that never keep a service from exiting. */
public final class Threads {
    private Threads() {}

    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
