package io.sotto.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Results go to standard output, as text or as one JSON document, and everything else to standard error. */
public final class Output {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--json", description = "Print one JSON document, for errors too.")
    boolean json;

    public boolean isJson() {
        return json;
    }

    public void result(JsonNode document, Supplier<List<String>> text) {
        if (json) {
            out().println(document);
        } else {
            text(text.get());
        }
    }

    /** Prints nothing with {@code --json}. */
    public void text(List<String> lines) {
        if (!json) {
            lines.forEach(line -> out().print(Terminal.printable(line) + System.lineSeparator()));
            out().flush();
        }
    }

    public void progress(String line) {
        command.commandLine().getErr().println(Terminal.printable(line));
    }

    public PrintWriter out() {
        return command.commandLine().getOut();
    }
}
