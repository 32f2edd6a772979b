package io.sotto.system.support;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.Sotto;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of the sotto command. */
public record Cli(int status, String out, String err) {
    public static final Path HOME = Path.of(System.getProperty("sotto.home"));

    /** In this JVM, which saves starting one. */
    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Sotto.run(
                new PrintWriter(out), new PrintWriter(err), texts(arguments).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Through the launcher, with its temporary files in {@code scratch}. */
    public static ProcessBuilder launcher(Path scratch, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(HOME.resolve("sotto").toString()));
        command.addAll(texts(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(scratch.resolve("out.txt").toFile())
                .redirectError(scratch.resolve("err.txt").toFile());
        builder.environment().put("TMPDIR", scratch.toRealPath().toString());
        return builder;
    }

    public JsonNode json() {
        return Json.read(out, JsonNode.class);
    }

    private static List<String> texts(Object[] arguments) {
        return List.of(arguments).stream().map(String::valueOf).toList();
    }
}
