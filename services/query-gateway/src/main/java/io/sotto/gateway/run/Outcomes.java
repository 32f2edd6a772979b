package io.sotto.gateway.run;

import io.sotto.gateway.request.Document;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.result.Unverified;
import io.sotto.messaging.result.VerifiedResult;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;

/** Turns what the accountant kept into an analyst's document. A result is believed only on the parties' signatures. */
@Singleton
final class Outcomes {
    /** Above the largest answer that a plan allows. */
    private static final int MAX_RESULT_BYTES = 128 << 20;

    private final Roster roster;

    Outcomes(Membership self) {
        this.roster = self.roster();
    }

    Document of(AnalystId analyst, RunId id, Letter letter) {
        Message.Outcome outcome = (Message.Outcome) letter.message();
        if (outcome.problem() != null) {
            return Document.of(outcome.problem(), id);
        }
        try (InputStream compressed = Gzip.open(letter.attachment())) {
            byte[] json = compressed.readNBytes(MAX_RESULT_BYTES);
            VerifiedResult.of(json, roster).requireRun(analyst, id, outcome.content());
            return Document.ok(json);
        } catch (IOException | Unverified fault) {
            Problem problem =
                    Problem.of(500, "The result that the accountant keeps does not verify. " + fault.getMessage());
            return Document.of(problem.withCharge(true), id);
        }
    }
}
