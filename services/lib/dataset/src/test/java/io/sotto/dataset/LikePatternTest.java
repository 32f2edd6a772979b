package io.sotto.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LikePatternTest {
    private static final List<String> LETTERS = List.of("a", "a", "a", "b", "%", "_", "\\", "\n", "é", "😀");

    /** The patterns are made from their texts, so that about half match, and are long enough for several words of states. */
    @Test
    void itAgreesWithTheDefinition() {
        Random random = new Random(1);
        int matched = 0;
        for (int trial = 0; trial < 3_000; trial++) {
            List<String> text = random.ints(random.nextInt(trial % 10 == 0 ? 200 : 8), 0, LETTERS.size())
                    .mapToObj(LETTERS::get)
                    .collect(Collectors.toCollection(ArrayList::new));
            List<String> pattern = new ArrayList<>();
            for (String letter : text) {
                int choice = random.nextInt(8);
                pattern.add(choice == 0 ? "%" : choice == 1 ? "_" : "!" + letter);
            }
            for (int edit = random.nextInt(3); edit > 0; edit--) {
                text.add(random.nextInt(text.size() + 1), LETTERS.get(random.nextInt(LETTERS.size())));
            }
            LikePattern like = new LikePattern(String.join("", pattern), "!");
            boolean expected = byDefinition(pattern, text);

            assertThat(like.matches(String.join("", text)))
                    .as("%s on %s", pattern, text)
                    .isEqualTo(expected);
            assertThat(LikePattern.parse(like.toString())).isEqualTo(like);
            matched += expected ? 1 : 0;
        }
        assertThat(matched).isBetween(1_000, 2_000);
    }

    private static boolean byDefinition(List<String> pattern, List<String> text) {
        boolean[] reached = new boolean[text.size() + 1];
        reached[0] = true;
        for (String token : pattern) {
            boolean[] next = new boolean[reached.length];
            for (int end = 0; end < next.length; end++) {
                next[end] = token.equals("%")
                        ? reached[end] || (end > 0 && next[end - 1])
                        : end > 0 && reached[end - 1] && (token.equals("_") || token.equals("!" + text.get(end - 1)));
            }
            reached = next;
        }
        return reached[text.size()];
    }
}
