package io.sotto.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One run of one command. */
public record Invocation(int status, String out, String err) {
    public static Invocation of(String command, Object... arguments) {
        String[] words = Stream.concat(Stream.of(command), Stream.of(arguments).map(String::valueOf))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Sotto.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Invocation(status, out.toString(), err.toString());
    }

    public JsonNode json() {
        return Json.read(out, JsonNode.class);
    }
}
