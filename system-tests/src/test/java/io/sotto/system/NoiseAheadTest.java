package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Samples;
import io.sotto.system.support.Shared;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** party-3 spends a second on its rows of paced, so queries that are sent together are in progress together. */
class NoiseAheadTest {
    private static final int CROWD = 10;
    private static final int ROUNDS_WITH_NOISE_AHEAD = 4;
    private static final String SQL = "SELECT age, COUNT(*) FROM paced GROUP BY age";

    private final Federation federation = Shared.federation();

    /** The services take no seed. False-alarm rate: one in a million. */
    @Test
    void aCrowdGetsNoiseDrawnAheadOfTheSameLawAndNoTwoGetTheSame() {
        double spent = federation.spentAt("party-2", "paced");
        List<JsonNode> answers = new ArrayList<>();
        for (int wave = 0; wave < 10 && ahead(answers).size() < 2 * CROWD; wave++) {
            answers.addAll(askTogether());
        }
        assertThat(ahead(answers)).hasSizeGreaterThanOrEqualTo(2 * CROWD);
        assertThat(answers).map(answer -> answer.path("rows")).doesNotHaveDuplicates();
        assertThat(federation.spentAt("party-2", "paced")).isEqualTo(spent + answers.size());

        long[] noise =
                ahead(answers).stream().flatMapToLong(NoiseAheadTest::noiseOf).toArray();
        assertThat(GoodnessOfFit.discreteLaplacePValue(noise, 1)).isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
        assertThat(GoodnessOfFit.discreteLaplacePValue(noise, 0.5)).isLessThan(GoodnessOfFit.FALSE_ALARM_RATE);

        assertThat(federation.query(SQL, 1).json().at("/run/rounds").asInt())
                .as("a query that is alone")
                .isGreaterThan(ROUNDS_WITH_NOISE_AHEAD);
    }

    private List<JsonNode> askTogether() {
        List<CompletableFuture<Federation.Answer>> asked = Stream.generate(() ->
                        CompletableFuture.supplyAsync(() -> federation.query(SQL, 1), task -> new Thread(task).start()))
                .limit(CROWD)
                .toList();
        asked.forEach(answer -> answer.join().rows());
        return asked.stream().map(answer -> answer.join().json()).toList();
    }

    private static List<JsonNode> ahead(List<JsonNode> answers) {
        return answers.stream()
                .filter(answer -> answer.at("/run/rounds").asInt() == ROUNDS_WITH_NOISE_AHEAD)
                .toList();
    }

    private static LongStream noiseOf(JsonNode answer) {
        Map<Integer, Long> truth =
                Samples.people(3).stream().collect(Collectors.groupingBy(Samples.Person::age, Collectors.counting()));
        return answer.path("rows")
                .valueStream()
                .mapToLong(row ->
                        row.get(1).asLong() - truth.getOrDefault(row.get(0).asInt(), 0L));
    }
}
