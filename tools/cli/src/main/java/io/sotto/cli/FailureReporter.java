package io.sotto.cli;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Terminal;
import io.sotto.dataset.DatasetException;
import io.sotto.dataset.Spelling;
import io.sotto.messaging.format.SetupException;
import io.sotto.table.TableException;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Prints any failure as one line on standard error or, with {@code --json}, as a problem document. */
final class FailureReporter implements IParameterExceptionHandler, IExecutionExceptionHandler {
    private final boolean json;

    FailureReporter(boolean json) {
        this.json = json;
    }

    @Override
    public int handleParseException(ParameterException cause, String[] arguments) {
        CommandLine command = cause.getCommandLine();
        String name = command.getCommandSpec().qualifiedName();
        if (!json && !command.getSubcommands().isEmpty() && !(cause instanceof UnmatchedArgumentException)) {
            command.usage(command.getErr());
        }
        String guess = cause instanceof UnmatchedArgumentException unmatched ? guess(unmatched) : "";
        return report(
                CommandFailure.badInput(cause.getMessage() + ". " + guess + "See '" + name + " --help'."), command);
    }

    @Override
    public int handleExecutionException(Exception cause, CommandLine command, ParseResult parsed) {
        if (cause instanceof SetupException || cause instanceof DatasetException || cause instanceof TableException) {
            return report(CommandFailure.badInput(String.valueOf(cause.getMessage())), command);
        }
        return report(
                cause instanceof CommandFailure failure ? failure : CommandFailure.failed(cause.toString()), command);
    }

    private static String guess(UnmatchedArgumentException unmatched) {
        CommandSpec command = unmatched.getCommandLine().getCommandSpec();
        List<String> known = Stream.concat(
                        command.subcommands().keySet().stream(), command.optionsMap().keySet().stream())
                .toList();
        return unmatched.getUnmatched().stream()
                .findFirst()
                .filter(word -> !known.contains(word))
                .flatMap(word -> Spelling.nearest(word, known))
                .map(near -> "Did you mean '" + near + "'? ")
                .orElse("");
    }

    private int report(CommandFailure failure, CommandLine command) {
        if (json) {
            command.getOut().println(failure.problem());
        } else {
            String charged = failure.problem().path("charged").asBoolean() ? " The budget was charged." : "";
            failure.problem()
                    .path("detail")
                    .asText()
                    .concat(charged)
                    .lines()
                    .forEach(line -> command.getErr().println("sotto: " + Terminal.printable(line)));
        }
        return failure.exitStatus();
    }
}
