package io.sotto.party;

import io.sotto.messaging.id.DatasetId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Says when noise drawn ahead is worth having. Unless it is told {@code always}, a run that is alone neither uses any nor
 * draws any, and so has the same rounds whatever came before it.
 */
final class NoiseDemand {
    private record Kind(DatasetId dataset, String law) {
        Kind(NoiseNeed need) {
            this(need.dataset(), need.noise().law());
        }
    }

    private static final int CROWD_TO_USE = 2;
    private static final int CROWD_TO_DRAW = 4;

    /** A larger release spends its time on arithmetic, which a busy party cannot do sooner. */
    private static final int SMALL_ENTRIES = 256;

    private static final int MAX_DRAWS_AT_ONCE = 4;

    private final boolean always;
    private final Map<Kind, Integer> crowds = new HashMap<>();
    private final Set<NoiseStock.Shelf> restocking = new HashSet<>();

    NoiseDemand(boolean always) {
        this.always = always;
    }

    synchronized void enter(NoiseNeed need) {
        crowds.merge(new Kind(need), 1, Integer::sum);
    }

    synchronized void leave(NoiseNeed need) {
        crowds.computeIfPresent(new Kind(need), (kind, runs) -> runs == 1 ? null : runs - 1);
    }

    synchronized boolean mayUse(NoiseNeed need) {
        return always || crowd(need) >= CROWD_TO_USE;
    }

    /** If true, the caller draws a lot and then calls {@link #endDraw}. */
    synchronized boolean beginDraw(NoiseNeed need, int itemsLeft) {
        boolean wanted = always || (crowd(need) >= CROWD_TO_DRAW && need.noise().entries() <= SMALL_ENTRIES);
        return wanted
                && itemsLeft <= need.releasesPerLot() / 2
                && restocking.size() < MAX_DRAWS_AT_ONCE
                && restocking.add(need.shelf());
    }

    synchronized void endDraw(NoiseNeed need) {
        restocking.remove(need.shelf());
    }

    private int crowd(NoiseNeed need) {
        return crowds.getOrDefault(new Kind(need), 0);
    }
}
