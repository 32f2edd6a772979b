package io.sotto.dataset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A LIKE pattern, matched by Shift-And (Baeza-Yates and Gonnet 1992): the same few steps for each character, in fixed
 * memory, whatever the text holds. DuckDB's own LIKE backtracks, and its regular expressions grow caches as they read.
 */
public final class LikePattern {
    /** The name under which a holder's DuckDB has this matcher. It takes a text and a pattern's {@link #toString}. */
    public static final String FUNCTION = "sotto_like";

    /** Says that a pattern is over the limit. */
    public static final class TooLong extends IllegalArgumentException {
        TooLong() {
            super("A LIKE pattern has at most " + MAX_LENGTH + " characters.");
        }
    }

    private static final int MAX_LENGTH = 500;
    private static final int ANY_ONE = -1;

    /** What each place must hold: a code point, or {@link #ANY_ONE}. State i means that i places are matched. */
    private final int[] places;
    /** The states in which a % takes any further character. */
    private final BitSet runs = new BitSet();
    /** The distinct values of the places in order, after {@link #ANY_ONE}, which stands for every other character. */
    private final int[] alphabet;
    /** For each of the alphabet, the states that it can lead to. */
    private final long[][] entered;

    /** Reads what {@link #toString} wrote. */
    public static LikePattern parse(String canonical) {
        return new LikePattern(canonical, "\\");
    }

    /** Throws IllegalArgumentException if the pattern or its escape is faulty. */
    public LikePattern(String written, String escape) {
        if (escape.codePointCount(0, escape.length()) > 1) {
            throw new IllegalArgumentException("ESCAPE takes one character.");
        }
        List<Integer> read = new ArrayList<>();
        for (PrimitiveIterator.OfInt points = written.codePoints().iterator(); points.hasNext(); ) {
            int point = points.nextInt();
            if (escape.indexOf(point) >= 0) {
                if (!points.hasNext()) {
                    throw new IllegalArgumentException(
                            "A LIKE pattern cannot end with its escape character. Write it twice.");
                }
                read.add(points.nextInt());
            } else if (point == '%') {
                runs.set(read.size());
            } else {
                read.add(point == '_' ? ANY_ONE : point);
            }
        }
        this.places = read.stream().mapToInt(Integer::intValue).toArray();
        if (length() > MAX_LENGTH) {
            throw new TooLong();
        }
        this.alphabet = IntStream.concat(IntStream.of(ANY_ONE), Arrays.stream(places))
                .distinct()
                .sorted()
                .toArray();
        this.entered = Arrays.stream(alphabet).mapToObj(this::statesEnteredBy).toArray(long[][]::new);
    }

    public boolean matches(String text) {
        long[] staying = words(runs);
        long[] states = new long[staying.length];
        states[0] = 1;
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            at += Character.charCount(point);
            long[] allowed = entered[letter(point)];
            long carry = 0;
            for (int word = 0; word < states.length; word++) {
                long before = states[word];
                states[word] = ((before << 1 | carry) & allowed[word]) | (before & staying[word]);
                carry = before >>> (Long.SIZE - 1);
            }
        }
        return BitSet.valueOf(states).get(places.length);
    }

    /** Its characters and wildcards. */
    public int length() {
        return places.length + runs.cardinality();
    }

    public boolean hasOpenStart() {
        return runs.get(0);
    }

    public boolean hasOpenEnd() {
        return runs.get(places.length);
    }

    /** The text that is sought, if the pattern has no wildcard but a % at either end. */
    public Optional<String> plainText() {
        boolean plain = runs.stream().allMatch(state -> state == 0 || state == places.length)
                && Arrays.stream(places).noneMatch(place -> place == ANY_ONE);
        return plain ? Optional.of(new String(places, 0, places.length)) : Optional.empty();
    }

    /** The pattern, with a backslash as its escape. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(hasOpenStart() ? "%" : "");
        for (int at = 0; at < places.length; at++) {
            int place = places[at];
            text.append(place == '%' || place == '_' || place == '\\' ? "\\" : "")
                    .appendCodePoint(place == ANY_ONE ? '_' : place)
                    .append(runs.get(at + 1) ? "%" : "");
        }
        return text.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LikePattern like && Arrays.equals(places, like.places) && runs.equals(like.runs);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(places);
    }

    /** The position of a character in the alphabet, or 0, by a search whose steps do not depend on the character. */
    private int letter(int point) {
        int first = 0;
        for (int count = alphabet.length; count > 1; count -= count / 2) {
            first += (count / 2) & ((alphabet[first + count / 2] - point - 1) >> (Integer.SIZE - 1));
        }
        return alphabet[first] == point ? first : 0;
    }

    private long[] statesEnteredBy(int point) {
        BitSet states = new BitSet();
        for (int at = 0; at < places.length; at++) {
            states.set(at + 1, places[at] == point || places[at] == ANY_ONE);
        }
        return words(states);
    }

    private long[] words(BitSet states) {
        return Arrays.copyOf(states.toLongArray(), places.length / Long.SIZE + 1);
    }
}
