package io.sotto.party;

import io.sotto.core.mechanism.DrawnNoise;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.message.NoiseProposal.Item;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executor;

/** This process's shares of noise that was drawn ahead. They are in memory only, and each is handed out at most once. */
final class NoiseStock {
    /**
     * The runs that a lot can serve.
     *
     * @param route the partition of each party's inbox, since only the workers that drew a lot hold it
     */
    record Shelf(DatasetId dataset, String law, List<Integer> route) {}

    /** An item that is now off the shelf. */
    record Claim(Item item, DrawnNoise noise) {}

    private record Lot(Shelf shelf, NavigableMap<Integer, DrawnNoise> unused) {}

    /** A lot has at most 256 KiB of shares, so the stock has at most 16 MiB. */
    static final int MAX_LOTS = 64;

    private final Map<AttemptId, Lot> lots = new LinkedHashMap<>();
    private final Executor later;

    /** {@code later} runs its task when a lot's time is up. */
    NoiseStock(Executor later) {
        this.later = later;
    }

    /** Beyond {@link #MAX_LOTS}, the oldest lot is dropped. */
    synchronized void add(AttemptId name, Shelf shelf, List<DrawnNoise> items) {
        Lot lot = new Lot(shelf, new TreeMap<>());
        for (DrawnNoise item : items) {
            lot.unused().put(lot.unused().size(), item);
        }
        lots.putIfAbsent(name, lot);
        later.execute(() -> discard(name));
        if (lots.size() > MAX_LOTS) {
            lots.remove(lots.keySet().iterator().next());
        }
    }

    /** Takes the next item of the oldest lot on the shelf. */
    synchronized Optional<Claim> claim(Shelf shelf) {
        return lots.entrySet().stream()
                .filter(lot -> lot.getValue().shelf().equals(shelf))
                .findFirst()
                .map(lot -> new Item(lot.getKey(), lot.getValue().unused().firstKey()))
                .flatMap(item -> take(shelf, item));
    }

    /** Takes this very item, if it is unused and on the shelf. */
    synchronized Optional<Claim> take(Shelf shelf, Item item) {
        Lot lot = lots.get(item.lot());
        if (lot == null || !lot.shelf().equals(shelf)) {
            return Optional.empty();
        }
        Optional<DrawnNoise> noise = Optional.ofNullable(lot.unused().remove(item.index()));
        if (lot.unused().isEmpty()) {
            lots.remove(item.lot());
        }
        return noise.map(taken -> new Claim(item, taken));
    }

    synchronized int itemsOn(Shelf shelf) {
        return lots.values().stream()
                .filter(lot -> lot.shelf().equals(shelf))
                .mapToInt(lot -> lot.unused().size())
                .sum();
    }

    synchronized void discard(AttemptId lot) {
        lots.remove(lot);
    }
}
