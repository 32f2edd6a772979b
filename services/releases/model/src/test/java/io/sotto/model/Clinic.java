package io.sotto.model;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Generated visits, whose cost is linear in the other columns and whose outcome follows the cost. */
final class Clinic {
    static final String HEADER = "patient,age,sex,smoker,admitted,cost,outcome,note";
    static final String YAML = """
            name: visits
            budget: {epsilon: 1000, delta: 1e-3}
            max_rows_per_holder: 100
            columns:
              patient: {type: id}
              age: {type: integer, min: 20, max: 90}
              sex: {type: category, values: [Female, Male]}
              smoker: {type: boolean}
              admitted: {type: date, min: 2020-01-01, max: 2022-12-31}
              cost: {type: decimal, min: -100, max: 900, scale: 2}
              outcome: {type: category, values: [home, ward, transfer]}
              note: {type: text}
            """;
    static final Dataset DATASET = DatasetFile.parse(YAML);
    static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);

    private Clinic() {}

    static double cost(int age, boolean male, boolean smoker, int day) {
        return 30 + 4 * age + (male ? 50 : 0) + (smoker ? 120 : 0) - 0.1 * day;
    }

    /** A header and so many rows. A longer list from the same seed starts with the shorter one. */
    static List<String> lines(int rows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.rangeClosed(0, rows)
                .mapToObj(row -> row == 0 ? HEADER : line(seed + "-" + row, random))
                .toList();
    }

    private static String line(String patient, SplittableRandom random) {
        int age = random.nextInt(20, 91);
        boolean male = random.nextBoolean();
        boolean smoker = random.nextBoolean();
        int day = random.nextInt(1096);
        double cost = cost(age, male, smoker, day);
        return String.format(
                Locale.ROOT,
                "p%s,%d,%s,%b,%s,%.2f,%s,",
                patient,
                age,
                male ? "Male" : "Female",
                smoker,
                FIRST_DAY.plusDays(day),
                cost,
                cost > 280 ? "ward" : "home");
    }
}
