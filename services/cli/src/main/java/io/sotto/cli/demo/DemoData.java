package io.sotto.cli.demo;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.sotto.cli.local.DatasetSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Stays at three made-up hospitals, one row per patient. */
final class DemoData {
    static final String DATASET = "stays";

    private static final int[] PATIENTS = {9000, 6000, 3000};

    private static final String DATASET_FILE = """
            name: stays
            budget: {epsilon: 10, delta: 1e-5, composition: basic}
            columns:
              age:        {type: integer, min: 18, max: 100}
              sex:        {type: category, values: [Female, Male]}
              ward:       {type: category, values: [Cardiology, Oncology, Orthopaedics, Respiratory]}
              smoker:     {type: boolean}
              nights:     {type: integer, min: 0, max: 30}
              cost:       {type: decimal, min: 0, max: 20000, scale: 2}
              admitted:   {type: date, min: 2025-01-01, max: 2025-12-31}
              readmitted: {type: boolean}
            """;

    private DemoData() {}

    static DatasetSources writeTo(Path directory) throws IOException {
        Files.createDirectories(directory);
        List<String> files = new ArrayList<>();
        for (int hospital = 0; hospital < PATIENTS.length; hospital++) {
            Path file = directory.resolve("hospital-" + (hospital + 1) + ".csv");
            Random random = new Random(hospital);
            try (CsvWriter csv = CsvWriter.builder().build(file)) {
                csv.writeRecord("age", "sex", "ward", "smoker", "nights", "cost", "admitted", "readmitted");
                for (int patient = 0; patient < PATIENTS[hospital]; patient++) {
                    csv.writeRecord(stay(random, 52 + 6 * hospital));
                }
            }
            files.add(file.toString());
        }
        return DatasetSources.of(Files.writeString(directory.resolve(DATASET + ".yaml"), DATASET_FILE), files);
    }

    private static List<String> stay(Random random, int typicalAge) {
        long age = Math.max(18, Math.min(100, Math.round(typicalAge + 16 * random.nextGaussian())));
        boolean smoker = random.nextDouble() < 0.22;
        double draw = random.nextDouble() + (smoker ? 0.2 : 0);
        String ward =
                draw < 0.35 ? "Orthopaedics" : draw < 0.7 ? "Cardiology" : draw < 0.88 ? "Oncology" : "Respiratory";
        double typicalNights = (ward.equals("Oncology") ? 6 : 2.5) + age / 40.0 + (smoker ? 1.5 : 0);
        long nights = Math.min(30, Math.round(typicalNights * Math.exp(0.5 * random.nextGaussian())));
        double risk = 0.06 * (age - 60) + 0.25 * (nights - 6) + (smoker ? 1.4 : 0) - 0.9;
        return List.of(
                String.valueOf(age),
                random.nextBoolean() ? "Female" : "Male",
                ward,
                String.valueOf(smoker),
                String.valueOf(nights),
                String.format(Locale.ROOT, "%.2f", 400 + nights * (450 + 150 * random.nextDouble())),
                LocalDate.of(2025, 1, 1).plusDays(random.nextInt(365)).toString(),
                String.valueOf(random.nextDouble() < 1 / (1 + Math.exp(-risk))));
    }
}
