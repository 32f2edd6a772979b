package io.sotto.runtime;

import io.quarkus.logging.LoggingFilter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.logmanager.ExtLogRecord;
import org.jspecify.annotations.Nullable;

/** Keeps text that a log quotes, whichever library logs it, from forging a line or acting on a terminal. */
@LoggingFilter(name = "inert-text")
public final class InertText implements Filter {
    private static final Pattern CONTROL =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069&&[^\\t]]");

    /** Ends a chain of causes that runs in a circle. */
    private static final int MAX_DEPTH = 16;

    /** Stands in for a failure, with its name and its stack. */
    private static final class Quoted extends RuntimeException {
        Quoted(Throwable original, int depth) {
            super(inert(original.toString()), quoted(original.getCause(), depth + 1));
            setStackTrace(original.getStackTrace());
        }
    }

    @Override
    public boolean isLoggable(LogRecord record) {
        if (record instanceof ExtLogRecord line) {
            @SuppressWarnings("deprecation") // Its replacement is a formatter's, and a filter has none.
            String message = line.getFormattedMessage();
            if (message != null && CONTROL.matcher(message).find()) {
                line.setMessage(inert(message), ExtLogRecord.FormatStyle.NO_FORMAT);
                line.setParameters(null);
            }
        }
        if (hasControl(record.getThrown(), 0)) {
            record.setThrown(quoted(record.getThrown(), 0));
        }
        return true;
    }

    private static boolean hasControl(@Nullable Throwable failure, int depth) {
        if (failure == null || depth == MAX_DEPTH) {
            return failure != null;
        }
        boolean found = CONTROL.matcher(failure.toString()).find() || hasControl(failure.getCause(), depth + 1);
        for (Throwable suppressed : failure.getSuppressed()) {
            found = found || hasControl(suppressed, depth + 1);
        }
        return found;
    }

    private static @Nullable Throwable quoted(@Nullable Throwable failure, int depth) {
        return failure == null || depth == MAX_DEPTH ? null : new Quoted(failure, depth);
    }

    /** A line break stays, for the messages that need one, but what follows it is marked. */
    private static String inert(String text) {
        return CONTROL.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.group().equals("\n")
                                ? "\n  | "
                                : "\\u%04x".formatted((int) match.group().charAt(0))));
    }
}
