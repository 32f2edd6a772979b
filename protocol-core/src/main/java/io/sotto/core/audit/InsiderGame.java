package io.sotto.core.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * Every coalition of t parties learns, from runs whose input it is told, a rule to tell the two inputs apart. The
 * strongest rule is then scored on fresh runs, so the search cannot inflate the bound (Jagielski, Ullman and Oprea
 * 2020).
 */
final class InsiderGame {
    private static final int SCORING_SAMPLES = 4;
    private static final int PLOTTED = 2000;

    /** Two rules are scored, each by two rates. */
    private static final double MISS_PER_RATE = Audit.FALSE_ALARM_RATE / 4;

    private record Plan(List<Integer> coalition, Attack fromOutput, Attack fromAll, int used, int passedOver) {}

    private InsiderGame() {}

    static Insider play(Trials trials) {
        Plan plan = trials.properSubsets().stream()
                .filter(subset -> subset.size() == trials.effort().committee().threshold())
                .map(coalition -> train(trials, coalition))
                .max(Comparator.comparingDouble(candidate -> candidate.fromAll().strength()))
                .orElseThrow();
        boolean replays = plan.fromAll().weights().keySet().stream().anyMatch(name -> name.startsWith(View.REPLAY));
        int runs = SCORING_SAMPLES * trials.effort().runs();
        View dataset = trials.watch(plan.coalition(), trials.claim().dataset(), runs, replays);
        View neighbour = trials.watch(plan.coalition(), trials.claim().neighbour(), runs, replays);
        double delta = trials.claim().promise().delta().doubleValue();
        Insider.Guess outsider = score(plan.fromOutput(), dataset, neighbour);
        Insider.Guess insider = score(plan.fromAll(), dataset, neighbour);
        // An insider sees the output too.
        Insider.Guess best = epsilon(insider, delta) > epsilon(outsider, delta) ? insider : outsider;
        return new Insider(
                plan.coalition(), epsilon(best, delta), epsilon(outsider, delta), plan.used(), plan.passedOver(), best);
    }

    private static Plan train(Trials trials, List<Integer> coalition) {
        int runs = trials.effort().runs();
        View dataset = trials.watch(coalition, trials.claim().dataset(), runs, true);
        View neighbour = trials.watch(coalition, trials.claim().neighbour(), runs, true);
        List<String> seen = Stream.concat(dataset.names().stream(), neighbour.names().stream())
                .distinct()
                .toList();
        List<String> outputs =
                seen.stream().filter(name -> name.startsWith(View.OUTPUT)).toList();
        return new Plan(
                coalition,
                strongest(outputs, outputs, dataset, neighbour),
                strongest(outputs, seen, dataset, neighbour),
                seen.size(),
                dataset.passedOver());
    }

    /** Tries each value alone, each taken from and added to an output, and the best weighted sum. */
    private static Attack strongest(List<String> outputs, List<String> seen, View dataset, View neighbour) {
        List<Map<String, Double>> scores = new ArrayList<>();
        for (String name : seen) {
            scores.add(Map.of(name, 1.0));
            outputs.stream().filter(output -> !output.equals(name)).forEach(output -> {
                scores.add(pair(output, -1, name));
                scores.add(pair(output, 1, name));
            });
        }
        scores.add(Discriminant.fit(seen, dataset, neighbour));
        return scores.parallelStream()
                .map(weights -> Attack.train(weights, dataset, neighbour))
                .reduce((earlier, later) -> later.strength() > earlier.strength() ? later : earlier)
                .orElseThrow();
    }

    private static Map<String, Double> pair(String output, double sign, String other) {
        Map<String, Double> weights = new LinkedHashMap<>(Map.of(output, 1.0));
        weights.put(other, sign);
        return weights;
    }

    private static Insider.Guess score(Attack attack, View dataset, View neighbour) {
        return new Insider.Guess(
                attack.describeScore(),
                attack.low(),
                attack.high(),
                dataset.rows(),
                attack.hits(attack.namesNeighbour() ? neighbour : dataset),
                attack.hits(attack.namesNeighbour() ? dataset : neighbour),
                View.excerpt(dataset.combine(attack.weights()), PLOTTED),
                View.excerpt(neighbour.combine(attack.weights()), PLOTTED));
    }

    /** Privacy says that P(hit) is at most e^epsilon P(false hit) + delta. */
    private static double epsilon(Insider.Guess guess, double delta) {
        double hitRate = leastRate(guess.hits(), guess.trials());
        double falseRate = 1 - leastRate(guess.trials() - guess.falseHits(), guess.trials());
        return Math.log(Math.max(1, (hitRate - delta) / falseRate));
    }

    /** The lower end of Clopper and Pearson's interval. */
    private static double leastRate(int count, int trials) {
        return count == 0
                ? 0
                : BetaDistribution.of(count, trials - count + 1.0).inverseCumulativeProbability(MISS_PER_RATE);
    }
}
