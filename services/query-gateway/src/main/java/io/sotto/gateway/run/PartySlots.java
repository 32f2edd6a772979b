package io.sotto.gateway.run;

import io.sotto.dataset.StepCost;
import io.sotto.messaging.message.SlotTerms;
import io.sotto.release.ReleasePlan;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Each party's terms for one dataset, and what they mean for a plan. */
record PartySlots(Map<String, SlotTerms> byParty) {
    /** The longest that any party's steps on rows will be made to take. */
    Duration longest(ReleasePlan plan) {
        return byParty.values().stream()
                .map(terms -> terms.total(plan.steps(terms.rowCap())))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    /** Throws a {@link Refusal} unless the steps fit at every party. The slowest is named, so that its timeout does. */
    void requireFit(ReleasePlan plan, Duration timeLeft) {
        Duration longest = longest(plan);
        byParty.forEach((party, terms) -> {
            List<StepCost> steps = plan.steps(terms.rowCap());
            terms.requireMemory(party, steps);
            if (terms.total(steps).equals(longest)) {
                terms.requireTime(party, steps, timeLeft);
            }
        });
    }
}
