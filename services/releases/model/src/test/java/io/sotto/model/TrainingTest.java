package io.sotto.model;

import static io.sotto.model.Federation.agreed;
import static io.sotto.model.Federation.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.core.session.InMemoryNetwork.Outcome;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.table.TableCheck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class TrainingTest {
    private static final String FEATURES = "'dataset':'visits','features':['age','sex','smoker','admitted'],";
    private static final String OUTCOME = "'label':'outcome','positive':['ward','transfer'],";

    @TempDir
    static Path scratch;

    private static Federation clinics;
    private static Federation empty;
    private static Federation degenerate;
    private static TableCheck unseen;

    @BeforeAll
    static void load() throws IOException {
        clinics = new Federation(
                Clinic.DATASET, List.of(Clinic.lines(2000, 1), Clinic.lines(1000, 2), Clinic.lines(80, 3)), scratch);
        empty = new Federation(Clinic.DATASET, List.of(List.of(), List.of(), List.of()), scratch);
        List<String> alike = new ArrayList<>(List.of(Clinic.HEADER, ",,,,,5,ward,", "q,30,Male,true,2021-01-01,,,"));
        alike.addAll(Collections.nCopies(200, "p,90,Male,true,2022-12-31,900,ward,"));
        degenerate = new Federation(Clinic.DATASET, List.of(alike, List.of(), List.of()), scratch);
        unseen = TableCheck.of(
                Clinic.DATASET,
                Files.write(scratch.resolve("unseen.csv"), Clinic.lines(500, 4)).toString(),
                Map.of());
    }

    @AfterAll
    static void close() {
        List.of(clinics, empty, degenerate).forEach(Federation::close);
    }

    private static Scores scores(JsonNode answer) {
        Predictor predictor = new Predictor(answer, Clinic.DATASET);
        Scores scores = new Scores();
        unseen.forEachRow(
                row -> scores.add(predictor.predict(row), predictor.truth(row).orElseThrow()));
        return scores;
    }

    @Test
    void statisticsGivesCoefficientsInOriginalUnits() throws SQLException {
        JsonNode model = agreed(clinics.train(json("{" + FEATURES + "'label':'cost','epsilon':100}"), 1))
                .get("model");
        JsonNode coefficients = model.get("coefficients");
        assertThat(coefficients.get("age").asDouble()).isCloseTo(4, within(0.05));
        assertThat(coefficients.get("smoker").asDouble()).isCloseTo(120, within(2.0));
        assertThat(coefficients.get("admitted").asDouble()).isCloseTo(-0.1, within(0.003));
        double byHand = model.get("intercept").asDouble()
                + 60 * coefficients.get("age").asDouble()
                + coefficients.at("/sex/Male").asDouble()
                + (double) Clinic.FIRST_DAY.toEpochDay()
                        * coefficients.get("admitted").asDouble();
        assertThat(byHand).isCloseTo(Clinic.cost(60, true, false, 0), within(3.0));
        assertThat(scores(model).rootMeanSquaredError()).isLessThan(2);
    }

    @Test
    void gibbsLearnsAtAHighEpsilon() throws SQLException {
        JsonNode spec = json(
                "{" + FEATURES + "'label':'cost','method':'gibbs','epsilon':100,'coefficient_bound':0.3,'sweeps':2}");
        assertThat(scores(agreed(clinics.train(spec, 2))).rSquared().orElseThrow())
                .isGreaterThan(0.8);
    }

    @ParameterizedTest
    @CsvSource({"gradient, 0, 0.93", "output, 0.01, 0.8"})
    void logisticModelsLearn(String method, String lambda, double accuracy) throws SQLException {
        JsonNode spec =
                json("{" + FEATURES + OUTCOME + "'epsilon':30,'method':'" + method + "','lambda':" + lambda + "}");
        Scores scores = scores(agreed(clinics.train(spec, 3)));
        assertThat(scores.baseline()).isLessThan(0.6);
        assertThat(scores.accuracy()).isGreaterThan(accuracy);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                OUTCOME + "'method':'gradient','steps':20",
                OUTCOME + "'method':'output'",
                "'label':'cost','method':'statistics'",
                "'label':'cost','method':'gibbs','coefficient_bound':0.1"
            })
    void noRowsAndEqualRowsGiveOrdinaryModelsByTheSameMessages(String method) throws SQLException {
        JsonNode spec = json("{" + FEATURES + method + ",'epsilon':1}");
        Outcome<String> usual = clinics.train(spec, 4);
        for (Federation odd : List.of(empty, degenerate)) {
            Outcome<String> outcome = odd.train(spec, 5);
            assertThat(outcome.rounds()).isEqualTo(usual.rounds());
            assertThat(outcome.bytesSent()).isEqualTo(usual.bytesSent());
            JsonNode model = agreed(outcome).get("model");
            assertThat(model.get("coefficients").fieldNames())
                    .toIterable()
                    .containsExactly("age", "sex", "smoker", "admitted");
            assertThat(model.at("/coefficients/age").asDouble()).isFinite().isNotZero();
            assertThat(scores(model).rootMeanSquaredError()).isFinite();
        }
    }

    @Test
    void predictionFollowsTheRecordedPreprocessing() {
        JsonNode model = json("""
                {'version':1,'kind':'logistic','label':'smoker','positive':[true],'intercept':-1,
                 'coefficients':{'age':0.1,'sex':{'Female':2,'Male':-3}},
                 'preprocessing':{'features':[{'name':'age','type':'number','min':20,'max':80,'missing':50},
                                              {'name':'sex','type':'category'}]}}""");
        Predictor predictor = new Predictor(model, Clinic.DATASET);
        assertThat(predictor.predict(Map.of("age", 90L, "sex", "Male")))
                .isCloseTo(1 / (1 + Math.exp(-4 / Math.sqrt(3))), within(1e-12));
        assertThat(predictor.predict(new HashMap<>()))
                .isCloseTo(1 / (1 + Math.exp(-4 / Math.sqrt(1.25))), within(1e-12));
    }

    @Test
    void boundsThatAreEqualOrSpanAllLongsTrain() throws IOException, SQLException {
        Dataset extreme = DatasetFile.parse("""
                name: extreme
                budget: {epsilon: 1000, delta: 1e-3}
                columns:
                  five: {type: integer, min: 5, max: 5}
                  wide: {type: integer, min: -9223372036854775807, max: 9223372036854775807}
                  label: {type: integer, min: 0, max: 10}
                """);
        List<String> lines = new ArrayList<>(List.of("five,wide,label"));
        lines.addAll(Collections.nCopies(300, "5,9223372036854775807,8"));
        lines.addAll(Collections.nCopies(300, "5,-9223372036854775807,2"));
        try (Federation four = new Federation(extreme, List.of(List.of(), List.of(), List.of(), lines), scratch)) {
            JsonNode answer = agreed(four.train(json("{'dataset':'extreme','label':'label','epsilon':100}"), 6));
            assertThat(answer.at("/model/coefficients/five").asDouble()).isZero();
            assertThat(new Predictor(answer, extreme).predict(Map.of("five", 5L, "wide", Long.MAX_VALUE)))
                    .isCloseTo(8, within(0.1));
        }
    }

    @Test
    void gradientReachesItsAccuracyOnAdult() throws IOException, SQLException {
        assumeTrue(Files.isDirectory(Adult.directory()), "the Adult table is absent");
        Adult adult = new Adult(Adult.directory());
        try (Federation three = adult.federation(scratch)) {
            JsonNode spec = json("{'dataset':'adult','label':'income','positive':'>50K','epsilon':1,'delta':1e-6}");
            assertThat(adult.score(agreed(three.train(spec, 7)))).isGreaterThan(0.835);
        }
    }
}
