package io.sotto.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TextTableTest {
    private static TextTable table(String... names) {
        TextTable table = new TextTable(List.of("name", "n", ""), Set.of(1)).dispensable(2);
        for (String name : names) {
            table.add(List.of(name, "1,234 ± 5", "████"));
        }
        return table;
    }

    @Test
    void wideAndCombiningCharactersStayInLine() {
        assertThat(table("東京都", "e\u0301", "🇫🇷", "👩\u200D👧").lines())
                .containsExactly(
                        "name            n",
                        "──────  ─────────",
                        "東京都  1,234 ± 5  ████",
                        "e\u0301       1,234 ± 5  ████",
                        "🇫🇷      1,234 ± 5  ████",
                        "👩\u200D👧      1,234 ± 5  ████");
    }

    @Test
    void aNarrowTerminalLosesBarsThenWrapsThenLists() {
        TextTable table = table("Accident and emergency");
        assertThat(table.lines(new Screen(39, false))).endsWith("Accident and emergency  1,234 ± 5  ████");
        assertThat(table.lines(new Screen(38, false))).endsWith("Accident and emergency  1,234 ± 5");
        assertThat(table.lines(new Screen(23, false))).endsWith("Accident and  1,234 ± 5", "emergency");
        assertThat(table.lines(new Screen(20, false)))
                .containsExactly("name: Accident and", "emergency", "n: 1,234 ± 5");
    }

    @Provide
    Arbitrary<String> awkward() {
        return Arbitraries.of("a", "bcd", " ", "語", "😀", "e\u0301", "\033[2J", "\n", "\u202E", "\u009B")
                .list()
                .ofMaxSize(60)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "1", tries = 300)
    void everyLineFitsAndIsInert(@ForAll("awkward") String text, @ForAll @IntRange(min = 20, max = 90) int width) {
        assertThat(table(text).lines(new Screen(width, false))).allSatisfy(line -> {
            assertThat(Terminal.widthOf(line)).isLessThanOrEqualTo(width);
            assertThat(line).doesNotContain("\033", "\n", "\u202E", "\u009B");
        });
        assertThat(String.join("", Terminal.wrap(text, width)).replace(" ", ""))
                .isEqualTo(Terminal.printable(text).replace(" ", ""));
    }

    @Test
    void colourIsForTerminalsThatWantIt() {
        Screen xterm = Screen.of("24 100\n", Map.of("TERM", "xterm"));
        assertThat(xterm.width()).isEqualTo(100);
        assertThat(xterm.paint("\033[31m ██")).isEqualTo("\\u001b[31m \033[36m██\033[0m");
        assertThat(List.of(
                        Screen.PIPE,
                        Screen.of("24 100", Map.of("TERM", "xterm", "NO_COLOR", "1")),
                        Screen.of("24 100", Map.of("TERM", "dumb"))))
                .allSatisfy(screen ->
                        assertThat(screen.paint("1 ± 2 ██") + screen.bold("a")).isEqualTo("1 ± 2 ██a"));
        assertThat(Screen.of("0 0", Map.of()).width()).isEqualTo(80);
    }

    @Test
    void barsShareOneScaleAndNegativeOnesPointLeft() {
        assertThat(Bars.of(List.of(1000.0, 525.0, -3.0))).containsExactly("█".repeat(20), "█".repeat(10) + "▌", "");
        assertThat(Bars.of(List.of(15.0, -5.0, -1.5))).containsExactly("     │" + "█".repeat(15), "█████│", "   ▐█│");
        assertThat(Bars.of(List.of(0.0, 0.0))).containsExactly("", "");
    }
}
