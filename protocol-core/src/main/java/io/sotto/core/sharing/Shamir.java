package io.sotto.core.sharing;

import io.sotto.core.Internal;
import io.sotto.core.field.Field;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Shamir sharing of vectors: the secret lies at point 0 of a polynomial of degree t, and party i holds point i + 1.
 *
 * @param <V> the field's vector type
 */
@Internal
public final class Shamir<V> {
    private record Interpolation(Field<?> field, List<Integer> points, int at) {}

    /** Bounded by the few point sets that nine parties have. */
    private static final Map<Interpolation, List<BigInteger>> WEIGHTS = new ConcurrentHashMap<>();

    private final Field<V> field;
    private final Committee committee;

    public Shamir(Field<V> field, Committee committee) {
        this.field = field;
        this.committee = committee;
    }

    /**
     * Every party's share, given the shares of t of them. If those t are uniform, so is the polynomial.
     *
     * @param chosenParties the t parties whose shares are {@code chosenShares}
     */
    public List<V> share(V secret, int[] chosenParties, List<V> chosenShares) {
        if (chosenParties.length != committee.threshold() || chosenShares.size() != chosenParties.length) {
            throw new IllegalArgumentException("exactly " + committee.threshold() + " shares fix a sharing");
        }
        if (committee.threshold() == 1) {
            return field.line(secret, chosenShares.get(0), chosenParties[0] + 1, committee.size());
        }
        int[] points = secretAnd(chosenParties);
        List<V> rises = rises(secret, chosenShares);
        List<Integer> chosen = Arrays.stream(chosenParties).boxed().toList();
        List<V> shares = new ArrayList<>();
        for (int party = 0; party < committee.size(); party++) {
            int known = chosen.indexOf(party);
            shares.add(known >= 0 ? chosenShares.get(known) : interpolate(points, secret, rises, party + 1));
        }
        return shares;
    }

    /** The secret, or empty if the n shares do not lie on one polynomial of degree t. */
    public Optional<V> reconstruct(List<V> shares) {
        int[] points = firstPoints(committee.threshold() + 1);
        V first = shares.get(0);
        List<V> rises = rises(first, shares.subList(1, points.length));
        for (int party = points.length; party < committee.size(); party++) {
            if (!interpolate(points, first, rises, party + 1).equals(shares.get(party))) {
                return Optional.empty();
            }
        }
        return Optional.of(interpolate(points, first, rises, 0));
    }

    /** The terms of the first {@code degree + 1} parties add up to the secret; the others' are zero. */
    public V summand(V share, int party, int degree) {
        return party <= degree
                ? field.times(share, weights(firstPoints(degree + 1), 0).get(party))
                : field.zeros(field.length(share));
    }

    /** The share of {@code party} in the sharing of 1 that gives 0 to each of the t {@code outsiders}. */
    public BigInteger shareOfOneHiddenFrom(int[] outsiders, int party) {
        return weights(secretAnd(outsiders), party + 1).get(0);
    }

    private List<V> rises(V first, List<V> others) {
        return others.stream().map(other -> field.minus(other, first)).toList();
    }

    /** The weights add up to 1, so the first value needs no product if the others are measured from it. */
    private V interpolate(int[] points, V first, List<V> rises, int at) {
        List<BigInteger> weights = weights(points, at);
        V result = field.plusMultiple(first, rises.get(0), weights.get(1));
        for (int index = 2; index < points.length; index++) {
            field.addMultiple(result, rises.get(index - 1), weights.get(index));
        }
        return result;
    }

    private List<BigInteger> weights(int[] points, int at) {
        return WEIGHTS.computeIfAbsent(
                new Interpolation(field, Arrays.stream(points).boxed().toList(), at),
                key -> IntStream.range(0, points.length)
                        .mapToObj(index -> field.lagrangeWeight(points, index, at))
                        .toList());
    }

    private static int[] secretAnd(int[] parties) {
        return IntStream.concat(IntStream.of(0), Arrays.stream(parties).map(party -> party + 1))
                .toArray();
    }

    private static int[] firstPoints(int count) {
        return IntStream.rangeClosed(1, count).toArray();
    }
}
