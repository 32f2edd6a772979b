package io.sotto.core.variate;

import io.sotto.core.arithmetic.Comparison;
import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.arithmetic.Truncation;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * Picks one entry from each run of secret integer weights, by inversion: a uniform point below the run's total is
 * compared with every prefix sum at once. A weight w is picked with probability within 16 / total of w / total, and
 * never if it is 0.
 *
 * @param totalBits each run's total is from 1 to 2^totalBits - 1, and totalBits at most {@value #MAX_TOTAL_BITS}
 */
record WeightedChoice(int runLength, int totalBits) {
    /** It leaves eight digits for each piece of the uniform number, so there are at most 15 pieces. */
    static final int MAX_TOTAL_BITS = Truncation.MAX_BITS - 8;

    static final int BLOCK_LENGTH = 1 << 16;
    private static final int POINTS_PER_BLOCK = 1 << 12;

    /** 1 for each picked entry, and 0 for the others. */
    Shares draw(Session session, Shares weights) {
        Shares totals = weights.sumsOfRuns(runLength);
        Shares points = Shares.inBlocks(
                session.committee(),
                totals.length(),
                POINTS_PER_BLOCK,
                (from, length) -> pointsBelow(session, totals.slice(from, length)));
        Shares gaps = points.repeatEach(runLength).minus(weights.prefixSumsOfRuns(runLength));
        return firstNegative(session, gaps, runLength, totalBits);
    }

    /** 1 at the first negative entry of each falling run, and 0 at the others. */
    static Shares firstNegative(Session session, Shares gaps, int runLength, int bits) {
        Shares reached = Shares.inBlocks(
                session.committee(),
                gaps.length(),
                BLOCK_LENGTH,
                (from, length) ->
                        Conversion.toNumbers(session, Comparison.isNegative(session, gaps.slice(from, length), bits)));
        Shares padded = Shares.concat(List.of(Shares.filled(1, BigInteger.ZERO), reached));
        return reached.minus(padded.gather(reached.length(), index -> index % runLength == 0 ? 0 : index));
    }

    /** Where in each run the picked entry stands. */
    Shares indices(Shares picked) {
        PrimeVector places = PrimeVector.of(LongStream.range(0, picked.length())
                .map(index -> index % runLength)
                .toArray());
        return picked.times(places).sumsOfRuns(runLength);
    }

    /** A uniform fraction times the total would overflow the field, so each piece of it is multiplied alone. */
    Shares pointsBelow(Session session, Shares totals) {
        List<Function<Session, Shares>> pieces = new ArrayList<>();
        int pieceDigits = Truncation.MAX_BITS - totalBits;
        for (int above = 0; above < totalBits; above += pieceDigits) {
            int digits = Math.min(pieceDigits, totalBits - above);
            int point = above + digits;
            pieces.add(branch -> Truncation.floor(
                    branch, branch.multiply(totals, Uniform.integers(branch, digits, totals.length())), point));
        }
        return session.parallel(pieces).stream().reduce(Shares::plus).orElseThrow();
    }
}
