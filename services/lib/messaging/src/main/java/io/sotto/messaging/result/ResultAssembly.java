package io.sotto.messaging.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message.Answered;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Letter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Checks that all parties signed the same answer to the request, and makes the result that an analyst gets. */
public final class ResultAssembly {
    private ResultAssembly() {}

    /**
     * The result as JSON, or a {@link Refusal} that names a party that disagrees.
     *
     * @param reports each party's {@link Answered}, in roster order
     */
    public static byte[] assemble(Roster roster, RunRequest request, List<Letter> reports, long millis) {
        List<Answered> answers =
                reports.stream().map(report -> (Answered) report.message()).toList();
        // Most parties are honest, so the one that departs from the most common statement is at fault.
        List<String> statements =
                answers.stream().map(each -> each.receipt().statement()).toList();
        String statement =
                Collections.max(statements, Comparator.comparingInt(each -> Collections.frequency(statements, each)));
        byte[] answer = answerOf(reports.get(0), roster.parties().get(0));
        ObjectNode added = Json.MAPPER.createObjectNode();
        added.putObject("run")
                .put("rounds", answers.get(0).rounds())
                .put(
                        "bytes_per_party",
                        answers.stream().mapToLong(Answered::bytesSent).max().orElseThrow())
                .put("millis", millis);
        ObjectNode signatures =
                added.putObject("receipt").put("statement", statement).putObject("signatures");
        for (int index = 0; index < answers.size(); index++) {
            Member party = roster.parties().get(index);
            Signed receipt = answers.get(index).receipt();
            if (!receipt.statement().equals(statement)) {
                throw disagrees(party);
            }
            signatures.put(party.name(), receipt.signature());
        }
        byte[] result = withFields(answer, added);
        try {
            VerifiedResult.of(result, roster).requireRun(request.analyst(), request.id(), request.content());
        } catch (Unverified unverified) {
            // All signed one statement, so without a bad signature it is the attached answer that differs.
            throw disagrees(unverified.party().orElse(roster.parties().get(0)));
        }
        return result;
    }

    private static byte[] answerOf(Letter report, Member party) {
        try {
            byte[] answer = Gzip.expand(report.attachment());
            if (answer.length == 0 || answer[answer.length - 1] != '}') {
                throw disagrees(party);
            }
            return answer;
        } catch (UncheckedIOException corrupt) {
            throw disagrees(party);
        }
    }

    /** Splices the text, since a tree of a million rows would not fit in a small heap. */
    private static byte[] withFields(byte[] object, ObjectNode fields) {
        byte[] addition = Json.write(fields).getBytes(StandardCharsets.UTF_8);
        addition[0] = ',';
        return ByteBuffer.allocate(object.length - 1 + addition.length)
                .put(object, 0, object.length - 1)
                .put(addition)
                .array();
    }

    private static Refusal disagrees(Member party) {
        return new Refusal(
                500, party.name() + " did not sign the same answer as the others. Check that all run one release.");
    }
}
