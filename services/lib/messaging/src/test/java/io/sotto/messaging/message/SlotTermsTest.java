package io.sotto.messaging.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.dataset.StepCost;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SlotTermsTest {
    private static final long SECOND = 1_000_000_000;
    private static final StepCost STEP = new StepCost(10 * SECOND, 100 << 20, 0);

    private static SlotTerms terms(long floorNanos, Stretch light) {
        return new SlotTerms(1_000, 1.5, floorNanos, 64 << 20, light, Stretch.NONE);
    }

    @Test
    void aSlotFollowsThePriceAndThePaceAboveTheHoldersFloor() {
        assertThat(terms(0, Stretch.NONE).slot(STEP)).isEqualTo(Duration.ofMillis(30_003));
        assertThat(terms(600 * SECOND, Stretch.NONE).total(List.of(STEP, STEP))).isEqualTo(Duration.ofMinutes(20));
    }

    @Test
    void aPriceDoesNotWrapAround() {
        StepCost vast = new StepCost(StepCost.times(1L << 32, 1L << 32), 0, 0);

        assertThat(terms(0, Stretch.NONE).slot(vast)).isGreaterThan(RunRequest.MAX_TIMEOUT);
    }

    @Test
    void aStretchStopsAtTheLongestOverrun() {
        Stretch stretch = new Stretch(8, 100);

        assertThat(LongStream.of(10, 50, 500).map(stretch::of)).containsExactly(80L, 100L, 500L);
    }

    @Test
    void aRefusalNamesATimeoutThatWouldDo() {
        SlotTerms terms = terms(600 * SECOND, Stretch.NONE);

        assertThatThrownBy(() -> terms.requireTime("a", List.of(STEP), Duration.ofSeconds(599)))
                .hasMessageContainingAll("a takes at least 600 s", "'timeout_seconds' to 670");
        terms.requireTime("a", List.of(STEP), Duration.ofMinutes(10));
        assertThatThrownBy(() -> terms.requireTime("a", Collections.nCopies(7, STEP), Duration.ofHours(1)))
                .hasMessageContaining("No run has more than 3600 s");
        assertThatThrownBy(() -> terms.requireMemory("a", List.of(STEP))).hasMessageContaining("which has 64 MiB");
    }
}
