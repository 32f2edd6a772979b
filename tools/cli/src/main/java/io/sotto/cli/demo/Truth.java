package io.sotto.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.dataset.DatasetFile;
import io.sotto.model.Predictor;
import io.sotto.model.Scores;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;

/** The exact answers to the demo's questions, to hold the private ones against. */
record Truth(List<Stay> pooled) {
    String patients() {
        return grouped(pooled.size());
    }

    List<String> smokers() {
        return List.of(grouped(pooled.stream().filter(Stay::smoker).count()));
    }

    List<String> patientsByWard() {
        return byWard(List::size);
    }

    List<String> medianAgeByWard() {
        return byWard(ward -> ward.stream().mapToInt(Stay::age).sorted().toArray()[(ward.size() - 1) / 2]);
    }

    static String accuracyOf(JsonNode model) {
        Predictor predictor = new Predictor(model, DatasetFile.parse(Stay.DATASET_FILE));
        Scores scores = new Scores();
        Hospitals.newPatients().forEach(stay -> scores.add(predictor.predict(stay.cells()), stay.readmitted() ? 1 : 0));
        return String.format(
                Locale.ROOT,
                "On %,d new patients it is right for %.0f%%. Always guessing no gives %.0f%%.",
                scores.rows(),
                100 * scores.accuracy(),
                100 * scores.baseline());
    }

    private List<String> byWard(ToIntFunction<List<Stay>> figure) {
        return Stay.WARDS.stream()
                .map(ward ->
                        pooled.stream().filter(stay -> stay.ward().equals(ward)).toList())
                .map(ward -> grouped(figure.applyAsInt(ward)))
                .toList();
    }

    private static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
