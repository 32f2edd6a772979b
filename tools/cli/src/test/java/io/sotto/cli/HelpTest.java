package io.sotto.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.cli.terminal.Screen;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
    @TempDir
    Path scratch;

    static Stream<String> commands() {
        return under(Sotto.parser(() -> Screen.PIPE));
    }

    private static Stream<String> under(CommandLine command) {
        return Stream.concat(
                Stream.of(command.getCommandSpec().qualifiedName()),
                command.getSubcommands().values().stream().flatMap(HelpTest::under));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasExamplesThatParse(String command) throws IOException, InterruptedException {
        List<String> words = List.of((command + " --help").split(" "));
        Invocation help =
                Invocation.of(words.get(1), words.subList(2, words.size()).toArray());
        assertThat(help.status()).isZero();
        assertThat(help.out()).as("add [%s] to examples.txt", command).containsOnlyOnce("Examples:");
        assertThat(help.out().lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80));

        List<List<String>> calls = callsIn(help.out().substring(help.out().indexOf("Examples:") + 9));
        assertThat(calls)
                .anySatisfy(
                        call -> assertThat("sotto " + String.join(" ", call)).startsWith(command));
        calls.forEach(HelpTest::parse);
    }

    @Test
    void aFaultyExampleWouldBeCaught() throws IOException, InterruptedException {
        List<String> call =
                callsIn("sotto query --dir fed 'SELECT 1' --epsilom 1 > out").get(0);
        assertThatThrownBy(() -> parse(call)).hasMessageContaining("--epsilom");
    }

    @ParameterizedTest
    @CsvSource({"qeury,x,Did you mean 'query'?", "demo,--kepe,Did you mean '--keep'?"})
    void aMistypedWordGetsAGuess(String first, String second, String guess) {
        Invocation run = Invocation.of(first, second);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(guess).hasLineCount(1);
    }

    @Test
    void aGroupOfCommandsListsThem() {
        assertThat(Invocation.of("local").err()).contains("up", "down", "Examples:");
        assertThat(Invocation.of("local", "--json").json().path("status").asInt())
                .isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource({
        "sotto qu, query",
        "sotto local d, down",
        "sotto query --eps, --epsilon",
        "sotto query --mechanism gau, gaussian",
        "sotto roster acls --scr, --script"
    })
    void bashCompletes(String typed, String completed) throws IOException, InterruptedException {
        Files.writeString(
                scratch.resolve("completion"), Invocation.of("completion").out());
        String offered = bash("""
                source ./completion
                COMP_LINE='%s'; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                _complete_sotto
                echo "${COMPREPLY[@]}"
                """.formatted(typed));
        assertThat(offered.strip()).isEqualTo(completed);
        assertThat(scratch.resolve("completion")).content().doesNotContain("+o default");
    }

    private static void parse(List<String> call) {
        Sotto.parser(() -> Screen.PIPE).parseArgs(call.toArray(String[]::new));
    }

    /** The arguments that a real shell would pass to each {@code sotto} of the script. */
    private List<List<String>> callsIn(String script) throws IOException, InterruptedException {
        return bash("set -e; exec 3>&1; sotto() { printf '%s\\t' \"$@\" >&3; echo >&3; }\n" + script)
                .lines()
                .map(line -> List.of(line.split("\t")))
                .toList();
    }

    private String bash(String script) throws IOException, InterruptedException {
        Process shell = new ProcessBuilder("bash", "-c", script)
                .directory(scratch.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(shell.waitFor()).as(script).isZero();
        return output;
    }
}
