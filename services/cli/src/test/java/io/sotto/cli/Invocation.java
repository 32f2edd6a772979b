package io.sotto.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/** One run of one command. */
public record Invocation(int status, String out, String err) {
    public static Invocation of(Class<?> command, Object... arguments) {
        List<String> words = Stream.of(arguments).map(String::valueOf).toList();
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        FailureReporter reporter = new FailureReporter(words.contains("--json"));
        int status = new CommandLine(command)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(reporter)
                .setExecutionExceptionHandler(reporter)
                .execute(words.toArray(String[]::new));
        return new Invocation(status, out.toString(), err.toString());
    }

    public JsonNode json() {
        return Json.read(out, JsonNode.class);
    }
}
