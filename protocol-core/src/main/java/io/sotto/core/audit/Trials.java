package io.sotto.core.audit;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Channel;
import io.sotto.core.session.InMemoryNetwork;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Runs the protocol of a claim with chosen seeds. Sets of parties are lists of their numbers. */
final class Trials {
    private final Claim claim;
    private final Effort effort;
    private final SplittableRandom random;

    Trials(Claim claim, Effort effort, long seed) {
        this.claim = claim;
        this.effort = effort;
        this.random = new SplittableRandom(seed);
    }

    Claim claim() {
        return claim;
    }

    Effort effort() {
        return effort;
    }

    /** Every set of parties but the empty and the full one. */
    List<List<Integer>> properSubsets() {
        return IntStream.range(1, (1 << parties()) - 1)
                .mapToObj(mask -> IntStream.range(0, parties())
                        .filter(party -> (mask >> party & 1) != 0)
                        .boxed()
                        .toList())
                .toList();
    }

    long[] freshSeeds() {
        return random.longs(parties()).toArray();
    }

    /** The outputs of one run on the dataset, in which only these parties keep their seeds. */
    View rerun(long[] seeds, List<Integer> keepers, String label) {
        long[] mixed = freshSeeds();
        keepers.forEach(party -> mixed[party] = seeds[party]);
        View view = new View();
        view.addOutputs(label, run(mixed, claim.dataset(), keepers, UnaryOperator.identity()), effort.copies());
        return view;
    }

    /**
     * What a coalition sees of fresh runs on an input.
     *
     * @param replays whether it also simulates each run, with its own seeds and made-up ones for the others
     */
    View watch(List<Integer> coalition, PrimeVector input, int runs, boolean replays) {
        List<View> views = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            long[] seeds = freshSeeds();
            Tap[] taps = new Tap[parties()];
            PrimeVector output = run(seeds, input, coalition, channel -> {
                if (!coalition.contains(channel.self())) {
                    return channel;
                }
                taps[channel.self()] = new Tap(channel, effort.copies());
                return taps[channel.self()];
            });
            View view = new View();
            view.addOutputs(View.OUTPUT, output, effort.copies());
            coalition.forEach(party -> view.addAll(taps[party].view()));
            if (replays) {
                view.addAll(rerun(seeds, coalition, View.REPLAY));
            }
            views.add(view);
        }
        return View.concat(views);
    }

    /** The first party that is not an insider holds the input. */
    private PrimeVector run(long[] seeds, PrimeVector input, List<Integer> insiders, UnaryOperator<Channel> links) {
        int copies = effort.copies();
        int holder = IntStream.range(0, parties())
                .filter(party -> !insiders.contains(party))
                .findFirst()
                .orElseThrow();
        PrimeVector held = PrimeVector.concat(Collections.nCopies(copies, input));
        List<PrimeVector> outputs = InMemoryNetwork.run(parties(), channel -> {
                    PrimeVector own = channel.self() == holder ? held : PrimeVector.zeros(held.length());
                    SplittableRandom seed = new SplittableRandom(seeds[channel.self()]);
                    return claim.protocol().run(links.apply(channel), seed, copies, own);
                })
                .results();
        PrimeVector output = outputs.get(0);
        if (!outputs.stream().allMatch(output::equals)) {
            throw new IllegalArgumentException("the protocol must give every party the same output");
        }
        if (output.length() == 0 || output.length() % copies != 0) {
            throw new IllegalArgumentException(
                    "the protocol gave " + output.length() + " values, which do not split into " + copies + " copies");
        }
        return output;
    }

    private int parties() {
        return effort.committee().size();
    }
}
