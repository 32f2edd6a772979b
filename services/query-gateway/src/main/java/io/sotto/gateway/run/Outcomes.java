package io.sotto.gateway.run;

import io.sotto.gateway.request.Document;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Receipt;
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

    Document of(String analyst, String id, Letter letter) {
        Message.Outcome outcome = (Message.Outcome) letter.message();
        if (outcome.problem() != null) {
            return Document.of(outcome.problem(), id);
        }
        try (InputStream compressed = Gzip.open(letter.attachment())) {
            return verified(analyst, id, outcome.content(), compressed.readNBytes(MAX_RESULT_BYTES));
        } catch (IOException corrupt) {
            return forged(id, String.valueOf(corrupt.getMessage()));
        }
    }

    /** The result, if every party signed it for this analyst, id and content. */
    Document verified(String analyst, String id, String content, byte[] json) {
        try {
            Receipt receipt = VerifiedResult.of(json, roster).receipt();
            if (receipt.analyst().equals(analyst)
                    && receipt.id().equals(id)
                    && receipt.request().equals(content)) {
                return Document.ok(json);
            }
            return forged(id, "It is that of another run.");
        } catch (Unverified unverified) {
            return forged(id, String.valueOf(unverified.getMessage()));
        }
    }

    private static Document forged(String id, String fault) {
        Problem problem = Problem.of(500, "The result that the accountant keeps does not verify. " + fault);
        return Document.of(problem.withCharge(true), id);
    }
}
