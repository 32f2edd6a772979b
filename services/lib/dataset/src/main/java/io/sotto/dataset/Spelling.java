package io.sotto.dataset;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** When two spellings are the same word, and which word a misspelling meant. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 256;

    private Spelling() {}

    /** Equal for texts that differ only in letter case, spacing, invisible marks or how accents are composed. */
    public static String fold(String text) {
        StringBuilder spaced = new StringBuilder(text.length());
        boolean ascii = true;
        boolean gap = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isBlank(c)) {
                gap |= !isInvisible(c) && !spaced.isEmpty();
            } else {
                if (gap) {
                    spaced.append(' ');
                }
                spaced.append(c);
                ascii &= c < 0x80;
                gap = false;
            }
        }
        String plain = spaced.toString();
        return ascii ? plain.toLowerCase(Locale.ROOT) : caseless(plain);
    }

    /** The text in lower case with its accents composed, which can make it longer. */
    static String caseless(String text) {
        // The trip through upper case joins the German sharp s with "ss", and the two Greek sigmas.
        return composed(
                composed(text.toLowerCase(Locale.ROOT)).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT));
    }

    /** The text without the spaces and invisible marks around it. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** The text with each accent joined to its letter (Unicode NFC). */
    public static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** The candidate that a few slips of the hand would turn into {@code word}, if there is one. */
    public static Optional<String> nearest(String word, Collection<String> candidates) {
        String folded = fold(word);
        int allowed = Math.max(1, folded.length() / 3);
        return candidates.stream()
                .filter(candidate -> Math.max(candidate.length(), folded.length()) <= LONGEST_COMPARED)
                .filter(candidate -> distance(folded, fold(candidate)) <= allowed)
                .min(Comparator.comparingInt(candidate -> distance(folded, fold(candidate))));
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || isInvisible(c)));
    }

    /** Byte-order mark, zero-width space, direction marks, word joiner and soft hyphen. */
    private static boolean isInvisible(char c) {
        return c == 0xFEFF || c == 0x200B || c == 0x200E || c == 0x200F || c == 0x2060 || c == 0xAD;
    }

    /** Insertions, deletions, substitutions and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int substitution = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(substitution, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
