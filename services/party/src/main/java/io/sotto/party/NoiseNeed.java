package io.sotto.party;

import io.sotto.core.mechanism.ReleaseNoise;
import io.sotto.messaging.id.DatasetId;
import java.util.List;

/** The noise that a run needs, and the workers that need it. */
record NoiseNeed(DatasetId dataset, ReleaseNoise noise, List<Integer> route) {
    private static final int MAX_RELEASES_PER_LOT = 256;
    private static final int ENTRIES_PER_LOT = 4096;

    NoiseStock.Shelf shelf() {
        return new NoiseStock.Shelf(dataset, noise.law(), route);
    }

    /** Each party works this out for itself, so that none can order a large draw. */
    int releasesPerLot() {
        return Math.max(1, Math.min(MAX_RELEASES_PER_LOT, ENTRIES_PER_LOT / noise.entries()));
    }
}
