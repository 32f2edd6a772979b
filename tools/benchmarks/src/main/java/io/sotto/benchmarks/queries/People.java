package io.sotto.benchmarks.queries;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generated rows for three holders, and questions whose true answers follow from them. */
final class People {
    record Person(int cell, int age, int score) {}

    static final String DATASET = "people";

    private static final int HOLDERS = 3;
    private static final int ROWS_PER_HOLDER = 10_000;
    private static final int CELLS = 10_000;
    private static final int AGES = 100;

    /** At epsilon 1, a right count or rank is further off than this with a chance below 10^-9. */
    private static final int TOLERANCE = 60;

    final List<Person> rows;

    People() {
        Random random = new Random(1);
        // Most are in a few cells, so that noise alone does not pass for a histogram.
        rows = Stream.generate(() -> new Person(
                        random.nextInt(random.nextBoolean() ? 2 : CELLS), random.nextInt(AGES), random.nextInt(1024)))
                .limit(HOLDERS * ROWS_PER_HOLDER)
                .toList();
    }

    /** Writes the files, and gives the argument of {@code --dataset}. */
    String writeTo(Path directory) throws IOException {
        Path dataset = Files.writeString(directory.resolve("people.yaml"), """
                name: people
                budget: {epsilon: 1000000, delta: 1e-6}
                columns:
                  cell:  {type: integer, min: 0, max: 9999}
                  age:   {type: integer, min: 0, max: 99}
                  score: {type: integer, min: 0, max: 1023}
                """);
        List<String> files = new ArrayList<>();
        for (int holder = 0; holder < HOLDERS; holder++) {
            Stream<String> lines = rows.subList(holder * ROWS_PER_HOLDER, (holder + 1) * ROWS_PER_HOLDER).stream()
                    .map(person -> person.cell() + "," + person.age() + "," + person.score());
            Path file = directory.resolve("holder-" + holder + ".csv");
            files.add(Files.write(
                            file,
                            Stream.concat(Stream.of("cell,age,score"), lines).toList())
                    .toString());
        }
        return dataset + "=" + String.join(",", files);
    }

    Question count() {
        return new Question("SELECT COUNT(*) FROM people", answer -> isNear(answer, 1, group -> rows.size()));
    }

    Question median() {
        return new Question("SELECT MEDIAN(score) FROM people", answer -> {
            int median = answer.at("/0/0").asInt(-1);
            long below = rows.stream().filter(person -> person.score() < median).count();
            long above = rows.stream().filter(person -> person.score() > median).count();
            return Math.max(below, above) <= rows.size() / 2 + TOLERANCE;
        });
    }

    /** 10,000 cells for each band of ages. {@code bands} divides 100. */
    Question histogram(int bands) {
        int width = AGES / bands;
        long[] truth = new long[CELLS * bands];
        rows.forEach(person -> truth[person.cell() * bands + person.age() / width]++);
        return new Question(
                "SELECT COUNT(*) FROM people GROUP BY cell" + (bands == 1 ? "" : ", age / " + width),
                answer -> isNear(answer, truth.length, group -> truth[group]) && hasNoise(answer, truth));
    }

    /** The variance is 1.84. Over 10,000 cells, 0.4 is nine standard errors of its estimate. */
    private static boolean hasNoise(JsonNode answer, long[] truth) {
        double squares = IntStream.range(0, truth.length)
                .mapToDouble(group -> Math.pow(answer.get(group).path(0).asDouble() - truth[group], 2))
                .sum();
        return Math.abs(squares / truth.length - 1.84) < 0.4;
    }

    private static boolean isNear(JsonNode answer, int groups, IntToLongFunction truth) {
        for (int group = 0; group < answer.size(); group++) {
            if (Math.abs(answer.get(group).path(0).asLong() - truth.applyAsLong(group)) > TOLERANCE) {
                return false;
            }
        }
        return answer.size() == groups;
    }
}
