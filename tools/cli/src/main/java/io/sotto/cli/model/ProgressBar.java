package io.sotto.cli.model;

import io.sotto.cli.terminal.Terminal;
import java.io.PrintWriter;

/** A bar that redraws itself on a terminal. Elsewhere, as in a log, it takes a new line for each tenth. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final boolean redraws;
    private int shownPercent = -1;
    private boolean closed;

    ProgressBar(PrintWriter err, boolean redraws) {
        this.err = err;
        this.redraws = redraws;
    }

    synchronized void show(String runId, double fraction) {
        int percent = (int) (100 * Math.max(0, Math.min(1, fraction)));
        if (closed || (shownPercent >= 0 && (redraws ? percent <= shownPercent : percent / 10 <= shownPercent / 10))) {
            return;
        }
        if (shownPercent < 0) {
            err.println(Terminal.printable("Training, with the id " + runId + ". Ctrl-C cancels."));
        }
        int filled = percent * WIDTH / 100;
        String bar = "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + percent + "%";
        err.print(redraws ? "\r" + bar : bar + System.lineSeparator());
        err.flush();
        shownPercent = percent;
    }

    @Override
    public void close() {
        clear();
    }

    /** Nothing is drawn after this. */
    synchronized void clear() {
        if (redraws && !closed && shownPercent >= 0) {
            err.print("\r" + " ".repeat(WIDTH + 10) + "\r");
            err.flush();
        }
        closed = true;
    }
}
