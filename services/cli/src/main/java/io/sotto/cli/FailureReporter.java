package io.sotto.cli;

import io.sotto.dataset.DatasetException;
import io.sotto.messaging.format.SetupException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Prints any failure as one line on standard error or, with {@code --json}, as a problem document. */
final class FailureReporter implements IParameterExceptionHandler, IExecutionExceptionHandler {
    private final boolean json;

    FailureReporter(boolean json) {
        this.json = json;
    }

    @Override
    public int handleParseException(ParameterException cause, String[] arguments) {
        CommandLine command = cause.getCommandLine();
        String help = command.getCommandSpec().qualifiedName() + " --help";
        return report(CommandFailure.badInput(cause.getMessage() + ". See '" + help + "'."), command);
    }

    @Override
    public int handleExecutionException(Exception cause, CommandLine command, ParseResult parsed) {
        if (cause instanceof SetupException || cause instanceof DatasetException) {
            return report(CommandFailure.badInput(String.valueOf(cause.getMessage())), command);
        }
        return report(
                cause instanceof CommandFailure failure ? failure : CommandFailure.failed(cause.toString()), command);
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
