package io.sotto.messaging.message;

import io.sotto.messaging.id.AttemptId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the first party proposes about a run's noise. Each part is done only if every party agrees.
 *
 * @param use noise that was drawn ahead, for this run to add
 * @param drawMore whether to draw a lot for later runs, once this one is answered
 */
public record NoiseProposal(@Nullable Item use, boolean drawMore) {
    public static final NoiseProposal NONE = new NoiseProposal(null, false);

    /** The noise for one release. A lot is named after the attempt that drew it. */
    public record Item(AttemptId lot, int index) {
        public Item {
            Objects.requireNonNull(lot);
        }
    }
}
