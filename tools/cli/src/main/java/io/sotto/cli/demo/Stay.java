package io.sotto.cli.demo;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** One made-up patient's stay in hospital. */
record Stay(
        int age,
        String sex,
        String ward,
        boolean smoker,
        int nights,
        BigDecimal cost,
        LocalDate admitted,
        boolean readmitted) {
    static final List<String> WARDS = List.of("Cardiology", "Oncology", "Orthopaedics", "Respiratory");

    static final String DATASET_FILE = """
            name: stays
            budget: {epsilon: 10, delta: 1e-5, composition: basic}
            columns:
              age:        {type: integer, min: 18, max: 100}
              sex:        {type: category, values: [Female, Male]}
              ward:       {type: category, values: [%s]}
              smoker:     {type: boolean}
              nights:     {type: integer, min: 0, max: 30}
              cost:       {type: decimal, min: 0, max: 20000, scale: 2}
              admitted:   {type: date, min: 2025-01-01, max: 2025-12-31}
              readmitted: {type: boolean}
            """.formatted(String.join(", ", WARDS));

    /** Age, smoking and a long stay each raise the risk of coming back. */
    static Stay drawn(Random random, int typicalAge) {
        boolean smoker = random.nextDouble() < 0.22;
        double draw = random.nextDouble() + (smoker ? 0.2 : 0);
        String ward =
                draw < 0.3 ? "Orthopaedics" : draw < 0.78 ? "Cardiology" : draw < 0.93 ? "Oncology" : "Respiratory";
        int olderBy = ward.equals("Cardiology") ? 8 : ward.equals("Orthopaedics") ? -9 : 0;
        int age = (int) Math.max(18, Math.min(100, Math.round(typicalAge + olderBy + 15 * random.nextGaussian())));
        double typicalNights = (ward.equals("Oncology") ? 6 : 2.5) + age / 40.0 + (smoker ? 1.5 : 0);
        int nights = (int) Math.min(30, Math.round(typicalNights * Math.exp(0.5 * random.nextGaussian())));
        double risk = 0.06 * (age - 60) + 0.25 * (nights - 6) + (smoker ? 1.4 : 0) - 0.6;
        return new Stay(
                age,
                random.nextBoolean() ? "Female" : "Male",
                ward,
                smoker,
                nights,
                BigDecimal.valueOf(40_000 + nights * (45_000L + random.nextInt(15_000)), 2),
                LocalDate.of(2025, 1, 1).plusDays(random.nextInt(365)),
                random.nextDouble() < 1 / (1 + Math.exp(-risk)));
    }

    /** By column, in the order of the dataset file. */
    Map<String, @Nullable Object> cells() {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        cells.put("age", age);
        cells.put("sex", sex);
        cells.put("ward", ward);
        cells.put("smoker", smoker);
        cells.put("nights", nights);
        cells.put("cost", cost);
        cells.put("admitted", admitted);
        cells.put("readmitted", readmitted);
        return cells;
    }
}
