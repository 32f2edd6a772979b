package io.sotto.cli.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Results go to standard output, as text or as one JSON document, and everything else to standard error. */
public final class Output {
    /** The root command, which knows where text goes. */
    public interface ScreenSource {
        Screen screen();
    }

    /** The place in the help of options that every command has. */
    public static final int AFTER_OWN_OPTIONS = 100;

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--json", description = "Print one JSON document, for errors too.", order = AFTER_OWN_OPTIONS)
    boolean json;

    public boolean isJson() {
        return json;
    }

    public Screen screen() {
        return command.root().userObject() instanceof ScreenSource root ? root.screen() : Screen.PIPE;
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
        print(lines, screen()::paint);
    }

    /** Prints nothing with {@code --json}. */
    public void heading(String text) {
        print(Terminal.wrap(text, screen().width()), screen()::bold);
    }

    public void progress(String line) {
        err().println(Terminal.printable(line));
    }

    public PrintWriter out() {
        return command.commandLine().getOut();
    }

    public PrintWriter err() {
        return command.commandLine().getErr();
    }

    private void print(List<String> lines, UnaryOperator<String> style) {
        if (!json) {
            lines.forEach(line -> out().print(style.apply(line) + System.lineSeparator()));
            out().flush();
        }
    }
}
