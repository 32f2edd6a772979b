package io.sotto.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sotto.cli.terminal.CommandFailure;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** Each audit here fails a sound protocol at most twice in a million. */
@Tag("slow")
class AuditCommandTest {
    private static final List<String> BROKEN = List.of("split-gaussian", "smaller-of-two", "squared-gaussians");

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void theBrokenProtocolsAreCaughtAndEveryMechanismPasses() throws IOException {
        List<Subject> smaller = Subjects.all().stream()
                .map(subject -> renamed(subject, subject.name(), subject.sound(), subject.sound() ? 100 : 4000))
                .toList();
        assertThat(run(smaller, "--json", "--seed=1")).isZero();
        JsonNode protocols = new ObjectMapper().readTree(out.toString()).path("protocols");
        assertThat(protocols.findValuesAsText("name"))
                .containsAll(BROKEN)
                .contains("laplace", "gaussian", "binomial", "laplace-inversion", "quantile", "top-k", "gibbs");
        for (JsonNode protocol : protocols) {
            boolean sound = !BROKEN.contains(protocol.path("name").asText());
            assertThat(protocol.get("oblivious").booleanValue()).isEqualTo(sound);
            assertThat(protocol.get("passed").booleanValue()).isEqualTo(sound);
        }
        for (int leaky : new int[] {1, 2}) {
            JsonNode insider = protocols.get(leaky).path("insider");
            assertThat(insider.get("epsilon_lower_bound").asDouble()).isGreaterThan(1.5);
            assertThat(insider.get("outsider_epsilon_lower_bound").asDouble()).isLessThan(1);
        }
    }

    @Test
    void aVerdictIgnoresNamesAndAnUnexpectedOneFailsTheCommand(@TempDir Path folder) throws IOException {
        List<Subject> swapped = List.of(
                renamed(named("smaller-of-two"), "laplace", true, 1000),
                renamed(named("laplace"), "<script>", false, 200),
                named("gaussian"));
        Path page = folder.resolve("audit.html");
        assertThat(run(swapped, "--seed=1", "--only=laplace,<script>", "--html=" + page))
                .isOne();
        assertThat(out.toString())
                .containsPattern("laplace +no .* caught: not oblivious, leaks")
                .containsPattern("<script> +yes .* passed")
                .contains("laplace FAILED. <script> was MISSED.")
                .doesNotContain("gaussian");
        assertThat(Files.readString(page))
                .contains("&lt;script&gt; was MISSED", "<circle", "class='neighbour'")
                .doesNotContain("<script", "NaN", "Infinity", "http:", "https:");
    }

    @ParameterizedTest
    @CsvSource({
        "--only=cauchy,Choose from split-gaussian",
        "--parties=2,from 3 to 5",
        "--parties=6,from 3 to 5",
        "--html=target,it is a directory",
        "--html=target/missing/audit.html,its directory is missing"
    })
    void badInputIsRefusedBeforeAnyAudit(String argument, String reason) {
        assertThat(run(Subjects.all(), argument)).isEqualTo(400);
        assertThat(err.toString()).contains(reason).doesNotContain("Auditing");
    }

    private int run(List<Subject> subjects, String... arguments) {
        return new CommandLine(new AuditCommand(() -> subjects))
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    assertThat(failure).isInstanceOf(CommandFailure.class);
                    err.write(failure.getMessage());
                    return 400;
                })
                .execute(arguments);
    }

    private static Subject named(String name) {
        return Subjects.all().stream()
                .filter(subject -> subject.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Subject renamed(Subject subject, String name, boolean sound, int copies) {
        return new Subject(name, subject.description(), sound, copies, subject.claim());
    }
}
