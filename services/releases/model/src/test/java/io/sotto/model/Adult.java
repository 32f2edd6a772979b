package io.sotto.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.table.TableCheck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The UCI Adult table, from a directory that has adult.data, adult.test and a dataset file adult.yaml. */
final class Adult {
    private final Path directory;
    private final Dataset dataset;
    private final List<Map<String, @Nullable Object>> testRows = new ArrayList<>();

    Adult(Path directory) {
        this.directory = directory;
        this.dataset = DatasetFile.read(directory.resolve("adult.yaml"));
        TableCheck.of(dataset, directory.resolve("adult.test").toString(), Map.of())
                .forEachRow(testRows::add);
    }

    static Path directory() {
        String given = System.getProperty("adult");
        return given != null
                ? Path.of(given)
                : Path.of(System.getProperty("sotto.home", "."))
                        .resolveSibling("shared")
                        .resolve("data/adult");
    }

    /** The training rows, dealt in turn to three parties. */
    Federation federation(Path scratch) throws IOException {
        List<String> lines = Files.readAllLines(directory.resolve("adult.data"));
        List<List<String>> holders = IntStream.range(0, 3)
                .mapToObj(party -> IntStream.range(0, lines.size())
                        .filter(line -> line % 3 == party)
                        .mapToObj(lines::get)
                        .toList())
                .toList();
        return new Federation(dataset, holders, scratch);
    }

    /** On the test file: a logistic model's accuracy, or a linear one's R². */
    double score(JsonNode answer) {
        Predictor predictor = new Predictor(answer, dataset);
        Scores scores = new Scores();
        testRows.forEach(row -> predictor.truth(row).ifPresent(truth -> scores.add(predictor.predict(row), truth)));
        return predictor.isLogistic() ? scores.accuracy() : scores.rSquared().orElseThrow();
    }
}
