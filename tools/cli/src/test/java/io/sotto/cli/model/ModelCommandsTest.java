package io.sotto.cli.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.sotto.cli.analyst.GatewayClient;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Screen;
import io.sotto.dataset.DatasetException;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ModelCommandsTest {
    private static final String ANSWER = """
            {"id": "m1", "status": "succeeded",
             "model": {"version": 1, "kind": "logistic", "method": "gradient", "label": "ill", "positive": ["No"],
               "preprocessing": {"row_scaling": "unit_length", "features": [
                 {"name": "age", "type": "number", "min": 0, "max": 100, "missing": 50},
                 {"name": "sex", "type": "category"}]},
               "settings": {"steps": 200}, "intercept": -4.5, "coefficients": {"age": 0.1, "sex": {"F": 0, "M": -3}}},
             "privacy": {"mechanism": "gaussian", "epsilon": 1, "delta": 1e-7}, "run": {"rounds": 9, "millis": 20}}""";

    @TempDir
    Path directory;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text);
    }

    /** Standard output, or the reason for a refusal. */
    private String predict(String model, String rows, String option) throws IOException {
        Path dataset = file("visits.yaml", """
                name: visits
                budget: {epsilon: 1, delta: 1e-9}
                privacy_unit: {column: id, max_rows: 1}
                columns:
                  id: {type: id}
                  age: {type: integer, min: 0, max: 100}
                  sex: {type: category, values: [F, M]}
                  ill: {type: category, values: [Yes, No]}
                """);
        StringWriter out = new StringWriter();
        new CommandLine(new PredictCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(new StringWriter()))
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    out.write(((CommandFailure) failure).getMessage());
                    return 2;
                })
                .execute(
                        file("model.json", model).toString(),
                        dataset.toString(),
                        file("rows.csv", rows.replace(';', '\n')).toString(),
                        option);
        return out.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,age,sex,ill;a,60,F,No;a,60,M,No;b,,,Yes;c,20,F,Yes | 0.5
            a,60,F,No;a,60,M,No;b,,,Yes;c,20,F,Yes                | 0.5
            ILL,sex,age;No,F,60;Yes,M,60;No,,;,F,20               | 1
            id,age,sex;a,60,F;a,60,M;b,,;c,20,F                   | -1
            a,60,F;a,60,M;b,,;c,20,F                              | -1
            sex,age,other;F,60,x;M,60,x;,,x;F,20,x                | -1
            """)
    void predictsEveryRowWhicheverColumnsTheFileHas(String rows, double accuracy) throws IOException {
        JsonNode result = Json.MAPPER.readTree(predict(ANSWER, rows, "--json"));
        assertThat(result.get("predictions").findValuesAsText("positive"))
                .containsExactly("true", "false", "true", "false");
        assertThat(result.path("accuracy").asDouble(-1)).isEqualTo(accuracy);
    }

    @Test
    void predictSaysWhatIsWrong() throws IOException {
        String rows = "age,sex,ill;60,F,No";
        assertThat(predict(ANSWER, rows, "--summary")).startsWith("The accuracy is 100.00% on 1 labelled");
        assertThat(predict("dataset: visits", rows, "--json")).contains("is not JSON");
        assertThat(predict("", rows, "--json")).contains("not a trained model");
        assertThat(predict(ANSWER.replace("\"version\": 1", "\"version\": 2"), rows, "--json"))
                .contains("newer sotto");
        assertThat(predict(ANSWER.replace("-4.5", "1e999"), rows, "--json")).contains("'intercept' is missing");
        assertThat(predict(ANSWER.replace("age", "years"), rows, "--json")).contains("needs a column 'years'");
        assertThat(predict(ANSWER, "id,sex,ill;a,F,No", "--json")).contains("'age'");
    }

    @Test
    void theRequestFileKeepsNamesAsTyped() throws IOException {
        Path yaml = file("m.yaml", """
                \uFEFFlabel: 2020
                positive: No
                features: [01, 1.10, on]
                delta: 1e-6
                epsilon: .5
                dry_run: true
                lambda:
                """);
        assertThat(RequestFile.read(yaml))
                .hasToString("{\"label\":\"2020\",\"positive\":\"No\",\"features\":[\"01\",\"1.10\",\"on\"],"
                        + "\"delta\":0.000001,\"epsilon\":0.5,\"dry_run\":true,\"lambda\":null}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            epsilon: 1;epsilon: 2 | line 2: 'epsilon' is given twice
            positive: >50K        | quote text that has punctuation
            features: [[a]]       | expected one value
            - a                   | expected keys with values
            a: 1;---;a: 2         | another document
            """)
    void aFaultyRequestFileIsRefused(String yaml, String message) throws IOException {
        Path file = file("m.yaml", yaml.replace(';', '\n'));
        assertThatThrownBy(() -> RequestFile.read(file))
                .isInstanceOf(DatasetException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aModelIsShownTermByTerm() throws IOException {
        assertThat(ModelText.of(Json.MAPPER.readTree(ANSWER), Screen.PIPE, false))
                .contains("A logistic model of ill = No, by the method gradient.", "Settings: steps 200.")
                .anyMatch(line -> line.matches("sex = M +-3 +▐?█+│"))
                .contains("Cost: epsilon 1, delta 1e-7 (gaussian). 9 rounds, 20 ms.");
    }

    @Test
    void inALogTheBarTakesALineForEachTenth() {
        StringWriter err = new StringWriter();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(err), false)) {
            List.of(0.0, 0.05, 0.5, 0.4, 0.55, 7.0).forEach(fraction -> bar.show("m1", fraction));
        }
        assertThat(err.toString().lines().skip(1))
                .containsExactly(
                        "[" + "-".repeat(30) + "] 0%",
                        "[" + "#".repeat(15) + "-".repeat(15) + "] 50%",
                        "[" + "#".repeat(30) + "] 100%");
    }

    @Test
    void cancellingDeletesTheRun() throws IOException {
        List<String> requests = new CopyOnWriteArrayList<>();
        HttpServer gateway = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        gateway.createContext("/", exchange -> {
            requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
            byte[] body = "{\"status\": \"running\"}".getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(202, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        gateway.start();
        try {
            GatewayClient client =
                    new GatewayClient("http://127.0.0.1:" + gateway.getAddress().getPort(), "token", "");
            assertThat(TrainCommand.cancel(client, "a/b")).startsWith("Asked to cancel");
            assertThat(requests).containsExactly("DELETE /v1/models/a%2Fb");
        } finally {
            gateway.stop(0);
        }
    }
}
