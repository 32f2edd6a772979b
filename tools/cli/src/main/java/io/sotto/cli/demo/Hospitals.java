package io.sotto.cli.demo;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.sotto.cli.local.DatasetSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Three made-up hospitals. Their patients are the same in every demo, and only the noise differs. */
final class Hospitals {
    private final List<List<Stay>> stays = List.of(drawn(1, 9000, 52), drawn(2, 6000, 58), drawn(3, 3000, 64));

    DatasetSources writeTo(Path directory) throws IOException {
        Files.createDirectories(directory);
        List<String> files = new ArrayList<>();
        for (List<Stay> hospital : stays) {
            Path file = directory.resolve("hospital-" + (files.size() + 1) + ".csv");
            try (CsvWriter csv = CsvWriter.builder().build(file)) {
                csv.writeRecord(hospital.get(0).cells().keySet());
                for (Stay stay : hospital) {
                    csv.writeRecord(
                            stay.cells().values().stream().map(String::valueOf).toList());
                }
            }
            files.add(file.toString());
        }
        return DatasetSources.of(Files.writeString(directory.resolve("stays.yaml"), Stay.DATASET_FILE), files);
    }

    /** What no member of a real federation could see. */
    List<Stay> pooled() {
        return stays.stream().flatMap(List::stream).toList();
    }

    /** Patients that none of the three has seen. */
    static List<Stay> newPatients() {
        return drawn(4, 5000, 56);
    }

    private static List<Stay> drawn(int seed, int patients, int typicalAge) {
        Random random = new Random(seed);
        return Stream.generate(() -> Stay.drawn(random, typicalAge))
                .limit(patients)
                .toList();
    }
}
