package io.sotto.system.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Five models of each logistic method on Adult, through Kafka. It runs only when named with -Dtest. */
class TrainingBenchmark {
    private static final String COMMON = "dataset: adult, kind: logistic, label: income, positive: '>50K', ";
    private static final String SMALL =
            "age, education_num, hours_per_week, capital_gain, capital_loss, sex, marital_status";
    private static final String REST = "workclass, fnlwgt, education, occupation, relationship, race, native_country";

    @Test
    void measure(@TempDir Path directory) throws IOException {
        try (Federation federation = new Federation(directory.resolve("federation"))) {
            federation.up(List.of(Samples.writeAdult(directory)));
            train(
                    federation,
                    directory,
                    "method: gradient, epsilon: 1, delta: 1e-6, features: [" + SMALL + ", " + REST + "]");
            train(federation, directory, "method: output, epsilon: 5, lambda: 0.001, features: [" + SMALL + "]");
        }
    }

    private static void train(Federation federation, Path directory, String settings) throws IOException {
        Path request = Files.writeString(directory.resolve("model.yaml"), "{" + COMMON + settings + "}");
        Path adult = Samples.PUBLIC_DATA.resolve("adult");
        for (int run = 0; run < 5; run++) {
            Cli trained = Cli.run("train", "--dir", federation.directory.root(), request, "--json");
            assertThat(trained.status()).as(trained.out()).isZero();
            Path model = Files.writeString(directory.resolve("model.json"), trained.out());
            Cli scored = Cli.run("predict", model, adult.resolve("adult.yaml"), adult.resolve("adult.test"), "--json");
            System.out.printf(
                    "%s: accuracy %s, %s%n",
                    settings.substring(0, settings.indexOf(',')),
                    scored.json().path("accuracy"),
                    trained.json().path("run"));
        }
    }
}
