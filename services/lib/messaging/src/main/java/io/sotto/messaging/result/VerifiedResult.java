package io.sotto.messaging.result;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.PublicKeys;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Receipt;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What every party of a roster has signed of a saved result. */
public record VerifiedResult(Receipt receipt, List<Signer> signers) {
    /** {@code former} says that the party has replaced this key since. */
    public record Signer(String party, PublicKeys key, boolean former) {}

    /** Checks the file offline. One that is no JSON object gives a SetupException. */
    public static VerifiedResult of(Path file, Roster roster) throws Unverified {
        return of(ResultFile.read(file), roster);
    }

    public static VerifiedResult of(byte[] json, Roster roster) throws Unverified {
        try {
            return of(ResultFile.parse(json, "The result"), roster);
        } catch (IOException | SetupException | NumberFormatException | ArithmeticException malformed) {
            throw new Unverified("It is not one well-formed JSON object.");
        }
    }

    public void requireRun(AnalystId analyst, RunId id, String content) throws Unverified {
        if (!analyst.equals(receipt.analyst()) || !id.equals(receipt.id()) || !content.equals(receipt.request())) {
            throw new Unverified("It is that of another run.");
        }
    }

    private static VerifiedResult of(ResultFile result, Roster roster) throws Unverified {
        JsonNode statement = result.fields().at("/receipt/statement");
        if (!statement.isTextual()) {
            throw new Unverified("It has no receipt. A dry run, an error and one part of a large result have none.");
        }
        List<Signer> signers = signersOf(statement.textValue(), result.fields().at("/receipt/signatures"), roster);
        Receipt receipt = receiptOf(statement.textValue());
        if (!receipt.id().text().equals(result.fields().path("id").textValue())) {
            throw new Unverified("Its id is not the signed one, '" + receipt.id() + "'.");
        }
        if (!isSame(result.fields().at("/privacy/epsilon"), receipt.epsilon())
                || !isSame(result.fields().at("/privacy/delta"), receipt.delta())) {
            throw new Unverified("Its cost is not the signed one, epsilon " + receipt.epsilon() + " and delta "
                    + receipt.delta() + ".");
        }
        if (!result.digest().equals(receipt.answerDigest())) {
            throw new Unverified("Its content is not what the parties signed: a field was changed, added or removed."
                    + " Some JSON tools change numbers above 2^53.");
        }
        return new VerifiedResult(receipt, signers);
    }

    private static List<Signer> signersOf(String statement, JsonNode signatures, Roster roster) throws Unverified {
        List<Signer> signers = new ArrayList<>();
        for (Member party : roster.parties()) {
            String signature = signatures.path(party.name()).textValue();
            if (signature == null) {
                throw new Unverified("It has no signature of " + party.name() + ".", party);
            }
            PublicKeys key = ReceiptKeys.signerOf(new Signed(statement, signature), roster, party)
                    .orElseThrow(() -> new Unverified(
                            "The signature of " + party.name()
                                    + " fits none of its keys. The receipt was changed, or the roster is another one.",
                            party));
            signers.add(new Signer(party.name(), key, !key.equals(party.key())));
        }
        if (signatures.size() > signers.size()) {
            throw new Unverified("It has the signature of a party that is not in the roster.");
        }
        return List.copyOf(signers);
    }

    private static Receipt receiptOf(String statement) throws Unverified {
        try {
            if (Json.read(statement, JsonNode.class).path("version").asInt() != Receipt.VERSION) {
                throw new Unverified("Its receipt is of another version, which needs a newer Sotto.");
            }
            return Json.read(statement, Receipt.class);
        } catch (IllegalArgumentException malformed) {
            throw new Unverified("What its parties signed is not a receipt.");
        }
    }

    /** To the precision that the digest keeps. */
    private static boolean isSame(JsonNode shown, BigDecimal signed) {
        return shown.isNumber() && shown.doubleValue() == signed.doubleValue();
    }
}
