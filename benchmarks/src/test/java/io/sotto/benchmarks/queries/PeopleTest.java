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
    void aHistogramMustHaveEveryCellNearTheTruth() {
        long[] truth = new long[1_000_000];
        people.rows.forEach(person -> truth[person.cell() * 100 + person.age()]++);

        assertThat(people.histogram(100).isRight().test(column(truth))).isTrue();
        assertThat(people.histogram(100).isRight().test(column(new long[truth.length])))
                .isFalse();
        assertThat(people.histogram(100).isRight().test(column(Arrays.copyOf(truth, 10))))
                .isFalse();
    }

    private static JsonNode column(long... values) {
        return Json.MAPPER.valueToTree(
                Arrays.stream(values).mapToObj(value -> new long[] {value}).toList());
    }
}
