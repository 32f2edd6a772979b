package io.sotto.system.console;

import io.sotto.system.support.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** Generated datasets for the console's tests. */
final class Hospitals {
    static final String MARKUP = "<img src=x onerror=alert(1)>";
    static final String FORMULA = "=1+1";

    private static final List<String> WARDS =
            List.of("Cardiology", "Neurology", "Oncology", "Orthopaedics", "Respiratory");

    private Hospitals() {}

    /** Gives the arguments for {@code --dataset}. */
    static List<String> write(Path directory) throws IOException {
        return List.of(
                write(directory, "admissions", """
                        budget: {epsilon: 10, delta: 1e-5}
                        columns:
                          age:        {type: integer, min: 18, max: 100}
                          sex:        {type: category, values: [Female, Male]}
                          ward:       {type: category, values: %s}
                          smoker:     {type: boolean}
                          nights:     {type: integer, min: 0, max: 30}
                          admitted:   {type: date, min: 2025-01-01, max: 2025-12-31}
                          readmitted: {type: boolean}
                        """.formatted(WARDS), Hospitals::admission),
                write(
                        directory,
                        "odd",
                        """
                        budget: %s
                        columns:
                          kind: {type: category, values: ["%s", "%s"]}
                          huge: {type: decimal, min: 0, max: 9000000000000000, scale: 2}
                        """.formatted(Samples.ROOMY, MARKUP, FORMULA),
                        random -> MARKUP + ",8765432109876543.21"),
                Samples.write(directory, "people", Samples.ROOMY, 3),
                Samples.write(directory, "paced", Samples.ROOMY, 3));
    }

    private static String write(Path directory, String name, String declaration, Function<Random, String> row)
            throws IOException {
        List<String> files = new ArrayList<>();
        for (int holder = 0; holder < 3; holder++) {
            Random random = new Random(holder);
            List<String> lines = new ArrayList<>();
            while (lines.size() < 2000 + 1000 * holder) {
                lines.add(row.apply(random));
            }
            files.add(Files.write(directory.resolve(name + holder + ".csv"), lines)
                    .toString());
        }
        Path file = Files.writeString(directory.resolve(name + ".yaml"), "name: " + name + "\n" + declaration);
        return file + "=" + String.join(",", files);
    }

    private static String admission(Random random) {
        long age = Math.max(18, Math.min(100, Math.round(58 + 16 * random.nextGaussian())));
        boolean smoker = random.nextDouble() < 0.25;
        int ward = (int) (WARDS.size() * Math.pow(random.nextDouble(), smoker ? 0.6 : 1.5));
        long nights = Math.min(30, Math.round((2 + ward + age / 30.0) * Math.exp(0.4 * random.nextGaussian())));
        double risk = 0.06 * (age - 60) + 0.25 * (nights - 6) + (smoker ? 1.4 : 0) - 0.9;
        return age + (random.nextBoolean() ? ",Female," : ",Male,") + WARDS.get(ward) + "," + smoker + "," + nights
                + "," + LocalDate.of(2025, 1, 1).plusDays(random.nextInt(365)) + ","
                + (random.nextDouble() < 1 / (1 + Math.exp(-risk)));
    }
}
