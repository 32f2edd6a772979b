package io.sotto.cli.holder;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.terminal.Output;
import io.sotto.table.LoadReport;
import io.sotto.table.TableDescription;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sotto describe}. */
@Command(name = "describe", description = "Drafts a dataset file from a holder's table. Works offline.")
public final class DescribeCommand implements Runnable {
    @Mixin
    Output output;

    @Parameters(paramLabel = "FILE", description = FormatOptions.SOURCE)
    String source;

    @Mixin
    FormatOptions format;

    @Override
    public void run() {
        TableDescription description = TableDescription.of(source, format.given());
        if (output.isJson()) {
            ObjectNode document = JsonNodeFactory.instance
                    .objectNode()
                    .put("yaml", description.yaml())
                    .put("warning", TableDescription.WARNING);
            description.format().forEach(document.putObject("format")::put);
            output.out().println(document);
        } else {
            output.out().print(description.yaml());
            output.out().flush();
            output.progress(LoadReport.formatLine(description.format()));
        }
        output.progress("Warning: " + TableDescription.WARNING);
    }
}
