package io.sotto.cli.operator;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.Receipt;
import io.sotto.messaging.result.Unverified;
import io.sotto.messaging.result.VerifiedResult;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto verify}. */
@Command(
        name = "verify",
        description = "Checks offline that every party signed a saved result, and shows what was asked.")
public final class VerifyCommand implements Callable<Integer> {
    @Mixin
    Output output;

    @Parameters(paramLabel = "RESULT.json", description = "An answer or a model, as the gateway gave it.")
    Path file;

    @Option(names = "--roster", required = true, paramLabel = "ROSTER", description = "A roster that you trust.")
    Path rosterFile;

    @Override
    public Integer call() {
        Roster roster = Roster.read(rosterFile);
        VerifiedResult result = verify(roster);
        Receipt receipt = result.receipt();
        JsonNode request = Json.read(receipt.request(), JsonNode.class);
        ObjectNode document = Json.MAPPER
                .createObjectNode()
                .put("verified", true)
                .put("federation", roster.federation())
                .put("roster", roster.fingerprint())
                .put("analyst", receipt.analyst().text())
                .put("id", receipt.id().text());
        document.set("request", request);
        document.putObject("privacy").put("epsilon", receipt.epsilon()).put("delta", receipt.delta());
        document.set("signers", Json.MAPPER.valueToTree(result.signers()));
        output.result(document, () -> describe(roster, result, request));
        return 0;
    }

    private VerifiedResult verify(Roster roster) {
        try {
            return VerifiedResult.of(file, roster);
        } catch (Unverified fault) {
            ObjectNode problem = (ObjectNode) CommandFailure.failed(file + " does not verify. " + fault.getMessage())
                    .problem();
            throw new CommandFailure(problem.put("title", "Not verified").put("verified", false));
        }
    }

    /** The JSON has every digit. */
    static String roundedUp(BigDecimal delta) {
        return delta.round(new MathContext(3, RoundingMode.UP))
                .stripTrailingZeros()
                .toString()
                .replace('E', 'e');
    }

    private static List<String> describe(Roster roster, VerifiedResult result, JsonNode request) {
        Receipt receipt = result.receipt();
        List<String> signers = result.signers().stream()
                .map(signer -> signer.party() + (signer.former() ? " (with a former key)" : ""))
                .toList();
        List<String> lines = new ArrayList<>(List.of(
                "Verified: all " + signers.size() + " parties of '" + roster.federation() + "' signed this result.",
                "Signed by  " + String.join(", ", signers),
                "Roster     " + roster.fingerprint(),
                "Analyst    " + receipt.analyst(),
                "Id         " + receipt.id(),
                "Cost       epsilon " + receipt.epsilon() + ", delta " + roundedUp(receipt.delta()),
                "Asked"));
        request.properties().forEach(field -> {
            JsonNode value = field.getValue();
            String text = value.isNumber()
                    ? value.decimalValue().toPlainString()
                    : value.isTextual() ? value.textValue() : value.toString();
            // Further lines are marked, so that no request can pass for a line of this report.
            lines.addAll(
                    (field.getKey() + ": " + String.join("\n| ", text.lines().toList()))
                            .lines()
                            .map(line -> "  " + line)
                            .toList());
        });
        return lines;
    }
}
