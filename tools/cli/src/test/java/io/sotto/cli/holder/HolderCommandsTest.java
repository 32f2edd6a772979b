package io.sotto.cli.holder;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sotto.cli.Sotto;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HolderCommandsTest {
    private record Outcome(int status, String out, String err) {
        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(out);
        }
    }

    @TempDir
    Path directory;

    private String dataset;

    @BeforeEach
    void writeDataset() throws IOException {
        dataset = file("visits.yaml", """
                name: visits
                budget: {epsilon: 1, delta: 1e-9}
                privacy_unit: {column: id, max_rows: 1}
                columns:
                  id: {type: id}
                  cost: {type: decimal, min: 0, max: 99, scale: 2}
                  day: {type: date, min: 2020-01-01, max: 2026-12-31}
                """);
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text).toString();
    }

    private static Outcome run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Sotto.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Outcome(status, out.toString(), err.toString());
    }

    @Test
    void checkGivesRowsAndProblemsAsJson() throws IOException {
        String data = file("a.csv", "id;cost;day\nP1;0,5;31.01.2024\np1;0,5;31.01.2024\nP2;abc;\n");
        Outcome outcome = run("check", dataset, data, "--json", "--rows");
        assertThat(outcome.status()).isZero();
        assertThat(outcome.json().get("row_count").asInt()).isEqualTo(2);
        assertThat(outcome.json().at("/format/decimal").asText()).isEqualTo("comma");
        assertThat(outcome.json().get("problems").findValuesAsText("kind"))
                .containsExactly("over_max_rows", "unreadable");
        assertThat(outcome.json().at("/problems/1/lines")).hasToString("[4]");
        assertThat(outcome.out())
                .contains(
                        "\"rows\":[{\"id\":\"P1\",\"cost\":0.50,\"day\":\"2024-01-31\"},{\"id\":\"P2\",\"cost\":null,\"day\":null}]");
        assertThat(run("check", dataset, data, "--json").json().has("rows")).isFalse();
    }

    @Test
    void checkKeepsCellsFromActingOnTheTerminal() throws IOException {
        Outcome outcome = run("check", dataset, file("a.csv", "id,cost,day\na\033[2J,x\033[2J,\n"), "--rows");
        assertThat(outcome.out())
                .contains("1 row", "column 'cost', 1 cell (line 2)", "[2J")
                .doesNotContain("\033");
    }

    @Test
    void anAmbiguousFileIsBadInputUntilAFlagSettlesIt() throws IOException {
        String data = file("a.csv", "id,cost,day\n1,1,03/04/2024\n");
        Outcome refused = run("check", dataset, data, "--json");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.json().get("detail").asText()).contains("line 2", "'dates'", "dmy or mdy");
        assertThat(run("check", dataset, data, "--rows", "--dates", "mdy").out())
                .contains("2024-03-04", "No problems.");
        assertThat(run("check", dataset, data, "--dates", "soon").err()).contains("must be one of dmy");
    }

    @Test
    void missingFilesAreBadInput() {
        for (Outcome outcome : new Outcome[] {
            run("check", dataset, "absent"), run("check", "absent", dataset), run("describe", "absent")
        }) {
            assertThat(outcome.status()).isEqualTo(2);
            assertThat(outcome.err()).containsAnyOf("absent: no such file", "absent does not exist");
        }
    }

    @Test
    void describeDraftsAFileThatCheckAccepts() throws IOException {
        String data = file("Ward 7.csv", """
                Ward report;;;;;;

                PatientId;Coût (€);Âge;Sex;Smoker;Seen;Zip
                1;1.234,50;37;Male;yes;31.01.2024;08123
                2;7,25;?;male;no;01.02.2024;10115
                3;7;61;Female;no;02.02.2024;20095
                4;-2;18;Male;no;03.02.2024;80331
                """);
        Outcome draft = run("describe", data);
        assertThat(draft.err()).contains("must not be taken from private rows", "separator semicolon", "dates dmy");
        assertThat(draft.out())
                .contains(
                        "name: ward_7",
                        "missing: [\"?\"]",
                        "patient_id: {type: id, source: \"PatientId\"}",
                        "cout: {type: decimal, min: -10, max: 10000, scale: 2, source: \"Coût (€)\"}",
                        "age: {type: integer, min: 0, max: 100,",
                        "sex: {type: category, values: [\"Female\", \"Male\"]}",
                        "smoker: {type: boolean}",
                        "seen: {type: date, min: 2020-01-01, max: 2029-12-31}",
                        "zip: {type: text}");
        assertThat(run("check", file("draft.yaml", draft.out()), data).out()).contains("4 rows", "No problems.");
        assertThat(run("describe", data, "--json").json().get("yaml").asText()).isEqualTo(draft.out());
    }
}
