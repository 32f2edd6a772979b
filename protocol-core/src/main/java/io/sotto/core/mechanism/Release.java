package io.sotto.core.mechanism;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The whole secure part of a query: sum the parties' vectors, apply the mechanisms, and open only their outputs. */
public final class Release {
    /** Mechanisms share rounds while their inputs together stay below this, which bounds memory. */
    static final int ENTRIES_PER_WAVE = 1 << 14;

    /** Entries input or opened in one round, at 16 bytes each. */
    private static final int ENTRIES_PER_ROUND = 1 << 18;

    private Release() {}

    /**
     * Each mechanism's output, the same at every party. It costs the sum of the mechanisms' costs; those that were
     * calibrated {@linkplain GaussianMechanism#jointly jointly} must all be among them.
     *
     * @param ownVectors this party's vector for each mechanism; zeros if it holds no data
     */
    public static List<PrimeVector> run(
            Session session, List<? extends Mechanism> mechanisms, List<PrimeVector> ownVectors) {
        requireOneVectorEach(mechanisms, ownVectors);
        List<Shares> outputs = new ArrayList<>();
        List<Function<Session, Shares>> wave = new ArrayList<>();
        long waveEntries = 0;
        for (int index = 0; index < mechanisms.size(); index++) {
            Mechanism mechanism = mechanisms.get(index);
            PrimeVector own = ownVectors.get(index);
            if (!wave.isEmpty() && waveEntries + own.length() > ENTRIES_PER_WAVE) {
                outputs.addAll(session.parallel(wave));
                wave.clear();
                waveEntries = 0;
            }
            wave.add(branch -> mechanism.apply(branch, sum(branch, own)));
            waveEntries += own.length();
        }
        outputs.addAll(session.parallel(wave));
        return open(session, outputs);
    }

    static void requireOneVectorEach(List<? extends Mechanism> mechanisms, List<PrimeVector> ownVectors) {
        if (!mechanisms.stream()
                .map(Mechanism::inputLength)
                .toList()
                .equals(ownVectors.stream().map(PrimeVector::length).toList())) {
            throw new IllegalArgumentException("each mechanism needs one vector of its input length");
        }
    }

    private static Shares sum(Session session, PrimeVector own) {
        List<Shares> blocks = new ArrayList<>();
        for (int from = 0; from < own.length(); from += ENTRIES_PER_ROUND) {
            blocks.add(session.inputSum(own.slice(from, Math.min(ENTRIES_PER_ROUND, own.length() - from))));
        }
        return Shares.concat(blocks);
    }

    private static List<PrimeVector> open(Session session, List<Shares> outputs) {
        List<Integer> lengths = outputs.stream().map(Shares::length).toList();
        Shares all = Shares.concat(outputs);
        outputs.clear();
        List<PrimeVector> blocks = new ArrayList<>();
        for (int from = 0; from < all.length(); from += ENTRIES_PER_ROUND) {
            blocks.add(session.release(all.slice(from, Math.min(ENTRIES_PER_ROUND, all.length() - from))));
        }
        PrimeVector opened = PrimeVector.concat(blocks);
        blocks.clear();
        return cut(opened, lengths);
    }

    static List<PrimeVector> cut(PrimeVector opened, List<Integer> lengths) {
        List<PrimeVector> released = new ArrayList<>();
        int from = 0;
        for (int length : lengths) {
            released.add(opened.slice(from, length));
            from += length;
        }
        return released;
    }
}
