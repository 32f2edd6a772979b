package io.sotto.query;

import io.sotto.query.refusal.Place;
import io.sotto.query.refusal.SqlRefusal;
import java.util.OptionalInt;

/** A request that cannot be planned. The message names the cause, the way out and the place in the SQL, if any. */
public final class QueryException extends RuntimeException {
    private final SqlRefusal refusal;

    QueryException(SqlRefusal refusal) {
        super(refusal.explanation()
                + refusal.place()
                        .map(place -> " (line " + place.line() + ", column " + place.column() + ")")
                        .orElse(""));
        this.refusal = refusal;
    }

    /** Whether the request is well formed but too large. */
    public boolean overLimit() {
        return refusal.isOverLimit();
    }

    /** Counted from 1. */
    public OptionalInt line() {
        return refusal.place().stream().mapToInt(Place::line).findFirst();
    }

    /** Counted from 1. */
    public OptionalInt column() {
        return refusal.place().stream().mapToInt(Place::column).findFirst();
    }
}
