package io.sotto.core.arithmetic;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The largest number of each run, and where it stands.
 *
 * @param positions counted from 0 within the run; the first, where several are largest
 */
public record Maximum(Shares values, Shares positions) {
    /** Larger heats save rounds. They grow until a stage has about this many comparisons. */
    private static final int COMPARISONS_PER_STAGE = 1 << 14;

    private static final int MIN_HEAT = 4;
    private static final int MAX_HEAT = 33;
    private static final int ENTRIES_PER_BLOCK = 1 << 16;

    /**
     * Exact, for numbers less than 2^bits apart; nothing is opened. It is a tournament in which all pairs of a heat are
     * compared at once: 1,024 numbers take two stages, each of a comparison, a selection and five more rounds.
     */
    public static Maximum ofRuns(Session session, Shares numbers, int runLength, int bits) {
        if (runLength < 1 || numbers.length() % runLength != 0) {
            throw new IllegalArgumentException(numbers.length() + " numbers do not split into runs of " + runLength);
        }
        int runs = numbers.length() / runLength;
        Shares positions =
                Shares.ofPublic(PrimeVector.of(LongStream.range(0, runLength).toArray()));
        Maximum field = new Maximum(numbers, positions.repeat(runs));
        while (field.values.length() > runs) {
            field = field.stage(session, runs, bits);
        }
        return field;
    }

    private Maximum stage(Session session, int runs, int bits) {
        int runLength = values.length() / runs;
        int affordable = Math.min(MAX_HEAT, Math.max(MIN_HEAT, 1 + 2 * COMPARISONS_PER_STAGE / values.length()));
        int heatsPerRun = (runLength + affordable - 1) / affordable;
        int size = (runLength + heatsPerRun - 1) / heatsPerRun;
        int heatsPerBlock = session.committee().blockLength(ENTRIES_PER_BLOCK) / size;
        List<Maximum> winners = new ArrayList<>();
        for (int from = 0; from < runs * heatsPerRun; from += heatsPerBlock) {
            int first = from;
            int heats = Math.min(heatsPerBlock, runs * heatsPerRun - from);
            // A short last heat repeats the run's last number, and a repeat loses its tie.
            int[] entrants = IntStream.range(0, size * heats)
                    .map(index -> {
                        int heat = first + index % heats;
                        int place = heat % heatsPerRun * size + index / heats;
                        return heat / heatsPerRun * runLength + Math.min(place, runLength - 1);
                    })
                    .toArray();
            winners.add(new Maximum(values.gather(entrants), positions.gather(entrants)).winners(session, size, bits));
        }
        return new Maximum(
                Shares.concat(winners.stream().map(Maximum::values).toList()),
                Shares.concat(winners.stream().map(Maximum::positions).toList()));
    }

    /** The entries are the first entrant of every heat, then the second, and so on. */
    private Maximum winners(Session session, int size, int bits) {
        int heats = values.length() / size;
        Shares wins = Conversion.toNumbers(session, beatsAll(session, values.split(size), bits));
        int[] heatByHeat = IntStream.range(0, values.length())
                .map(index -> index % size * heats + index / size)
                .toArray();
        Shares entrants = Shares.concat(List.of(values.gather(heatByHeat), positions.gather(heatByHeat)));
        List<Shares> best = session.reshare(
                        wins.gather(heatByHeat).repeat(2).timesLocally(entrants).sumsOfRuns(size))
                .split(2);
        return new Maximum(best.get(0), best.get(1));
    }

    private static BitShares beatsAll(Session session, List<Shares> entrants, int bits) {
        List<Shares> leads = new ArrayList<>();
        for (int later = 1; later < entrants.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                leads.add(entrants.get(earlier).minus(entrants.get(later)));
            }
        }
        List<BitShares> laterWins =
                Comparison.isNegative(session, Shares.concat(leads), bits).split(leads.size());
        List<BitShares> matches = new ArrayList<>();
        for (int match = 1; match < entrants.size(); match++) {
            List<BitShares> wins = new ArrayList<>();
            for (int entrant = 0; entrant < entrants.size(); entrant++) {
                int rival = (entrant + match) % entrants.size();
                int later = Math.max(entrant, rival);
                BitShares outcome = laterWins.get(later * (later - 1) / 2 + Math.min(entrant, rival));
                wins.add(entrant == later ? outcome : outcome.not());
            }
            matches.add(BitShares.concat(wins));
        }
        return Digits.all(session, matches);
    }
}
