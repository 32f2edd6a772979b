package io.sotto.accountant;

import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.RunRequest;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One row of the accountant's record, without its result. */
record Attempt(
        int ordinal,
        State state,
        boolean settled,
        Instant reservedAt,
        Signed signedRequest,
        RunRequest request,
        @Nullable Problem problem,
        Message.@Nullable Refund refund) {

    enum State {
        RESERVED,
        ANSWERED,
        /** Ended without an answer, and charged unless every party waives later. */
        FAILED,
        REFUNDED
    }

    static final String SELECT = "SELECT ordinal, state, settled, reserved_at, request, problem, refund FROM attempts ";

    static Attempt read(ResultSet row) throws SQLException {
        Signed signed = Json.read(row.getString("request"), Signed.class);
        String problem = row.getString("problem");
        String refund = row.getString("refund");
        return new Attempt(
                row.getInt("ordinal"),
                State.valueOf(row.getString("state")),
                row.getInt("settled") == 1,
                Instant.ofEpochMilli(row.getLong("reserved_at")),
                signed,
                RunRequest.unverified(signed),
                problem == null ? null : Json.read(problem, Problem.class),
                refund == null ? null : Json.read(refund, Message.Refund.class));
    }
}
