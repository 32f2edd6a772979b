package io.sotto.release;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.ReleaseNoise;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.RowScanner;
import io.sotto.dataset.StepCost;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Everything about a release that is fixed before a row is read. It is immutable. */
public interface ReleasePlan {
    /** The request as canonical JSON, which gives this plan again. */
    String content();

    /** All that decides the result, as text that is the same on every JVM. The parties compare it. */
    String canonicalForm();

    Dataset dataset();

    /** What a holder lists under {@code kinds} to allow it. */
    String ruleName();

    /** The declared names of the columns that a holder reads for it. */
    Set<String> columnsUsed();

    /** What the whole release is charged. */
    PrivacyCost cost();

    /** Its own cost under zCDP, if it has one, with samplers that together are within 2^-50 of their laws. */
    Optional<BigDecimal> rho();

    String mechanismName();

    /** Roughly how many 16-byte numbers a party holds at once, besides any copy of its own rows. */
    long entries();

    /** The most bytes that the answer takes as JSON. */
    long answerBytes();

    /** The most that each of a holder's steps on its rows takes, in order, if it has no more rows than this. */
    List<StepCost> steps(long rowCap);

    /**
     * Whether a party keeps a copy of its rows for the secure step. Such runs are long, so they queue apart, and their
     * times stay out of the metrics.
     */
    boolean copiesRows();

    /** Its noise, if that can be drawn before the rows are read. */
    default Optional<ReleaseNoise> noise() {
        return Optional.empty();
    }

    /** Writes the fields of a dry run into an open object. */
    void writePreview(JsonGenerator out);

    /** The first of its {@link #steps}, and the only one that reads the table. */
    SecureStep prepare(RowScanner rows, long rowCap);
}
