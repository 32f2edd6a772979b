package io.sotto.cli.analyst;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.terminal.Screen;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class AnswerTextTest {
    private static final JsonNode WARDS = answer("""
            "columns": ["ward", "n", "nights"],
            "rows": [["Cardiology", 10770, 4.812345], ["Oncology", 5385, 8.104999], ["Empty", -3, 17.254321]],
            "intervals": {"n": [[10761, 10779], [5376, 5394], [-12, 6]],
                          "nights": [[4.790001, 4.834001], [8.060001, 8.150001], [0.000000, 30.000000]]}""");

    private static ObjectNode answer(String fields) {
        return Json.read("""
                {"id": "q1", "privacy": {"mechanism": "laplace", "epsilon": 1.0, "delta": 8.8817841970012523E-16},
                 "run": {"rounds": 13, "millis": 1300}, %s}""".formatted(fields), ObjectNode.class);
    }

    @Test
    void eachValueHasTheDigitsThatItsNoiseJustifies() {
        assertThat(String.join("\n", AnswerText.of(WARDS, Screen.PIPE))).isEqualTo("""
                ward                 n                                 nights
                ──────────  ──────────                        ───────────────
                Cardiology  10,770 ± 9  ████████████████████   4.812 ±  0.023
                Oncology     5,385 ± 9  ██████████             8.105 ±  0.046
                Empty           -3 ± 9                        17.3   ± 17.3

                ± holds the true value 95% of the time.
                Noise can take a small count or sum below 0.
                Cost: epsilon 1, delta 8.89e-16 (laplace). 13 rounds, 1,300 ms.""");
    }

    @Test
    void csvKeepsEveryDigit() throws IOException {
        StringWriter csv = new StringWriter();
        AnswerCsv.write(WARDS, csv);
        assertThat(csv.toString()).contains("Cardiology,10770,4.812345\n", "Empty,-3,17.254321\n");
    }

    @Property(seed = "1", tries = 500)
    void theShownIntervalHoldsTheExactOneAndIsLittleWider(
            @ForAll @LongRange(min = -1_000_000_000, max = 1_000_000_000) long units,
            @ForAll @IntRange(max = 10_000_000) int below,
            @ForAll @IntRange(max = 10_000_000) int above,
            @ForAll @IntRange(max = 8) int scale) {
        Estimate exact = new Estimate(
                BigDecimal.valueOf(units, scale),
                BigDecimal.valueOf(units - below, scale),
                BigDecimal.valueOf(units + above, scale));
        Estimate shown = exact.roundedTo(exact.places());
        assertThat(shown.value().subtract(shown.shownMargin())).isLessThanOrEqualTo(exact.low());
        assertThat(shown.value().add(shown.shownMargin())).isGreaterThanOrEqualTo(exact.high());
        assertThat(shown.shownMargin())
                .isLessThanOrEqualTo(
                        BigDecimal.valueOf(Math.max(below, above), scale).multiply(new BigDecimal("1.375")));
    }

    @Test
    void aValueWithNoIntervalSaysSo() {
        List<String> lines = AnswerText.of(answer("""
                "columns": ["share"], "rows": [[0.123456], [null]], "intervals": {"share": [null, null]}"""), Screen.PIPE);
        assertThat(lines)
                .anyMatch(line -> line.contains("0.123 ± ?"))
                .anyMatch(line -> line.strip().equals("NULL"));
        assertThat(lines).anyMatch(line -> line.startsWith("± ? has no bound"));
    }

    @Test
    void aTerminalGetsTheStartOfALongAnswerAndAPipeAllOfIt() {
        ObjectNode answer = answer("\"columns\": [\"year\"], \"rows\": []");
        assertThat(AnswerText.of(answer, Screen.PIPE)).contains("No rows.");
        for (int year = 1; year <= 2000; year++) {
            answer.withArray("rows").addArray().add(year);
        }
        assertThat(AnswerText.of(answer, Screen.PIPE)).contains("2000");
        assertThat(String.join("\n", AnswerText.of(answer, new Screen(200, false))))
                .contains(" 200\n", "first 200 of 2,000 rows", "--csv --id q1")
                .doesNotContain("201");
    }

    @Test
    void aDryRunGivesEachExpectedError() {
        assertThat(AnswerText.of(answer("""
                "status": "planned", "slot_seconds": 0.004, "expected_error": {"n": {"plus_minus": 3},
                  "age": {"plus_minus": 0.331201, "at_rows": 1000}, "median": {"rank_error": 16}}"""), Screen.PIPE))
                .containsSubsequence(
                        "n       ± 3",
                        "age     ± 0.34 in a group of 1,000 rows",
                        "median  within 16 rows of the exact choice",
                        "Nothing was spent.",
                        "The holders would take 0.004 s over their rows.");
    }
}
