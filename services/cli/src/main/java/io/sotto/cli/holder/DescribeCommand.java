package io.sotto.cli.holder;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.CommandFailure;
import io.sotto.cli.Terminal;
import io.sotto.table.LoadReport;
import io.sotto.table.TableDescription;
import io.sotto.table.TableException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sotto describe}. */
@Command(name = "describe", description = "Draft a dataset file from a holder's table. Works offline.")
public final class DescribeCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Parameters(paramLabel = "FILE", description = FormatOptions.SOURCE)
    String source;

    @Option(names = "--json", description = "Print one JSON document.")
    boolean json;

    @Mixin
    FormatOptions format;

    @Override
    public void run() {
        TableDescription description;
        try {
            description = TableDescription.of(source, format.given());
        } catch (TableException e) {
            throw CommandFailure.badInput(String.valueOf(e.getMessage()));
        }
        CommandLine line = command.commandLine();
        if (json) {
            ObjectNode document = JsonNodeFactory.instance
                    .objectNode()
                    .put("yaml", description.yaml())
                    .put("warning", TableDescription.WARNING);
            description.format().forEach(document.putObject("format")::put);
            line.getOut().println(document);
        } else {
            line.getOut().print(description.yaml());
            line.getOut().flush();
            line.getErr().println(Terminal.printable(LoadReport.formatLine(description.format())));
        }
        line.getErr().println("Warning: " + TableDescription.WARNING);
    }
}
