package io.sotto.release;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.learning.Progress;
import io.sotto.core.mechanism.DrawnNoise;
import io.sotto.core.session.Session;
import java.io.IOException;
import java.util.Optional;

/** One party's side of the joint computation, with what it needs of the rows. */
public interface SecureStep {
    /** What was released. Every party writes the same bytes. */
    interface Answer {
        /** Writes its fields into an open object. */
        void writeTo(JsonGenerator out) throws IOException;
    }

    /**
     * Runs the protocol with the other parties.
     *
     * @param progress runs each later step on rows in its slot
     * @param drawn the plan's {@link ReleasePlan#noise}, if the parties agreed on some that they drew ahead
     */
    Answer run(Session session, Progress progress, Optional<DrawnNoise> drawn);
}
