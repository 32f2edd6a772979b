package io.sotto.messaging.message;

import io.sotto.messaging.id.RunId;
import org.jspecify.annotations.Nullable;

/**
 * An RFC 9457 problem, made of public facts.
 *
 * @param detail the cause and the way out
 * @param charged whether the request's cost stands against the budget
 * @param line with {@code column}, the place in the SQL, from 1
 */
public record Problem(
        String title,
        int status,
        String detail,
        boolean charged,
        @Nullable Integer line,
        @Nullable Integer column) {
    public static Problem of(int status, String detail) {
        return new Problem(titleOf(status), status, detail, false, null, null);
    }

    public static Problem idReused(RunId id) {
        return of(409, "The id '" + id + "' already names a different request. Send that one again, or use a new id.");
    }

    public static Problem silent(Iterable<String> services) {
        return of(503, String.join(" and ", services) + " did not answer in time.");
    }

    /** For a fault whose details are the operator's alone. */
    public static Problem failedAt(String service) {
        return of(500, service + " failed. Its operator will find the cause in its log.");
    }

    public Problem at(int sqlLine, int sqlColumn) {
        return new Problem(title, status, detail, charged, sqlLine, sqlColumn);
    }

    public Problem withCharge(boolean stands) {
        return new Problem(title, status, detail, stands, line, column);
    }

    public Problem followedBy(String sentence) {
        return new Problem(title, status, detail + " " + sentence, charged, line, column);
    }

    private static String titleOf(int status) {
        return switch (status) {
            case 400 -> "Bad request";
            case 401 -> "Not authenticated";
            case 403 -> "Not allowed";
            case 404 -> "Not found";
            case 405 -> "Method not allowed";
            case 409 -> "Id reused";
            case 410 -> "Cancelled";
            case 413 -> "Over a limit";
            case 422 -> "Budget exhausted";
            case 429 -> "Too many requests";
            case 503 -> "Service unavailable";
            default -> "Failed";
        };
    }
}
