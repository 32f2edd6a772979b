package io.sotto.release;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.dataset.Dataset;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Something that an analyst can ask for, such as a query or a model. It holds no state. */
public interface ReleaseKind {
    /** Its requests are posted to /v1/ and this word. */
    String route();

    /** Whether a request is of this kind, where no route says so: on Kafka, at a party and in a history. */
    boolean claims(JsonNode request);

    /** The names that its plans can give as {@link ReleasePlan#ruleName}. */
    List<String> ruleNames();

    Duration defaultTimeout();

    /**
     * Checks the whole request and plans it, from public facts alone. Every machine gets the same plan.
     *
     * @throws Refusal if the request is faulty or over a limit
     */
    ReleasePlan plan(RequestFields request, List<Dataset> datasets, int parties);

    /** A few words on what was asked, for a list of runs. */
    String summary(JsonNode request);

    /** What to tell a holder who has loaded so many rows. It is for their eyes alone. */
    default Optional<String> loadWarning(Dataset dataset, long rows) {
        return Optional.empty();
    }
}
