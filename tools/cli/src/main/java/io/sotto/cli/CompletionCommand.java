package io.sotto.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code sotto completion}. */
@Command(name = "completion", description = "Prints a script that completes commands and options in bash and zsh.")
final class CompletionCommand implements Runnable {
    private static final String NO_FALLBACK = "  type compopt &>/dev/null && compopt +o default\n";

    @Spec
    CommandSpec command;

    @Override
    public void run() {
        CommandSpec root = command.root();
        // The generator offers files only for a bare Path. Without this line, the shell offers them for the rest.
        command.commandLine()
                .getOut()
                .print(AutoComplete.bash(root.name(), root.commandLine()).replace(NO_FALLBACK, ""));
    }
}
