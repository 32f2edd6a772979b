package io.sotto.cli.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.analyst.AnswerCsv;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.cli.terminal.TextTable;
import io.sotto.ledger.History;
import io.sotto.ledger.LedgerReader;
import io.sotto.messaging.format.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto history}. */
@Command(
        name = "history",
        description = "Lists or exports every charge and refund in a ledger, and checks their hash chain.")
public final class HistoryCommand implements Callable<Integer> {
    private static final List<String> COLUMNS =
            List.of("sequence", "at", "event", "dataset", "analyst", "id", "epsilon", "delta", "request");

    @Mixin
    Output output;

    @Parameters(
            paramLabel = "LEDGER",
            description =
                    "A service's state directory, or a jdbc:postgresql: URL. A password is taken from PGPASSWORD.")
    String ledger;

    @Option(names = "--csv", description = "Print CSV that is safe to open in a spreadsheet.")
    boolean csv;

    @Override
    public Integer call() throws IOException {
        if (csv && output.isJson()) {
            throw CommandFailure.badInput("--csv does not go with --json.");
        }
        LedgerReader.Chain chain = Ledgers.at(ledger).history();
        if (chain.brokenAt().isPresent()) {
            throw CommandFailure.failed(
                    "The history was changed: entry " + chain.brokenAt().getAsLong()
                            + " does not follow from those before it. Compare it with an earlier export, or another member's.");
        }
        String head = chain.links().stream().map(LedgerReader.Link::hash).reduce("", (earlier, later) -> later);
        ObjectNode table = Json.MAPPER.createObjectNode();
        table.set("columns", Json.MAPPER.valueToTree(COLUMNS));
        ArrayNode rows = table.putArray("rows");
        chain.links().forEach(link -> addRow(rows, link.parsed()));
        if (csv) {
            AnswerCsv.write(table, output.out());
        } else {
            ObjectNode export = Json.MAPPER
                    .createObjectNode()
                    .put("version", 1)
                    .put("owner", chain.owner())
                    .put("head", head);
            output.result(
                    export.set("entries", Json.MAPPER.valueToTree(chain.links())),
                    () -> text(rows, chain.owner(), head));
        }
        return 0;
    }

    private static void addRow(ArrayNode rows, History.Entry entry) {
        rows.addArray()
                .add(entry.sequence())
                .add(entry.at())
                .add(entry.event())
                .add(entry.dataset().text())
                .add(entry.analyst().text())
                .add(entry.id().text())
                .add(entry.epsilon())
                .add(entry.delta().doubleValue())
                .add(entry.request());
    }

    private List<String> text(ArrayNode rows, String owner, String head) {
        TextTable table = new TextTable(COLUMNS, Set.of(0, 1, 6, 7));
        rows.forEach(row -> table.add(row.valueStream().map(JsonNode::asText).toList()));
        List<String> lines = new ArrayList<>(table.lines(output.screen()));
        lines.add("");
        lines.add("The ledger of " + owner + (head.isEmpty() ? " is empty." : " is unbroken up to " + head + "."));
        return lines;
    }
}
