package io.sotto.benchmarks.queries;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PeopleTest {
    private final People people = new People();

    @Test
    void aCountAndAMedianMustBeNearTheTruth() {
        long middle =
                people.rows.stream().mapToLong(People.Person::score).sorted().toArray()[15_000];

        assertThat(people.count().isRight()).accepts(column(30_003)).rejects(column(20_000), column());
        assertThat(people.median().isRight()).accepts(column(middle)).rejects(column(middle + 10), column());
    }

    @Test
    void aHistogramMustHaveEveryCellAndTheRightAmountOfNoise() {
        long[] truth = new long[10_000];
        people.rows.forEach(person -> truth[person.cell()]++);
        long[] noise = {2, -2, 1, -1, 0};
        long[] noisy = new long[truth.length];
        Arrays.setAll(noisy, cell -> truth[cell] + noise[cell % noise.length]);

        assertThat(people.histogram(1).isRight())
                .accepts(column(noisy))
                .rejects(column(truth), column(new long[truth.length]), column(Arrays.copyOf(noisy, 10)));
    }

    private static JsonNode column(long... values) {
        return Json.MAPPER.valueToTree(
                Arrays.stream(values).mapToObj(value -> new long[] {value}).toList());
    }
}
