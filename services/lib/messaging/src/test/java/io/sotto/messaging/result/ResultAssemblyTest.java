package io.sotto.messaging.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Receipt;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Reply;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultAssemblyTest {
    private static final String PRIVACY = "\"privacy\":{\"epsilon\":1,\"delta\":"
            + TestFederation.request("q", "1").delta() + "}";
    private static final String ANSWER = answerWith("[[\"x\",1.50,null]]");
    private static final String OTHER = answerWith("[[\"x\",1.51,null]]");

    private final TestFederation federation = new TestFederation();
    private final RunRequest request = TestFederation.request("q", "1");

    @Test
    void theResultCarriesEveryPartysSignatureOfWhatItSays() throws IOException {
        byte[] result = assemble(report("a", ANSWER, ANSWER), report("b", ANSWER, ""), report("c", ANSWER, ""));
        JsonNode document = Json.MAPPER.readTree(result);
        assertThat(document.at("/receipt/signatures").fieldNames()).toIterable().containsExactly("a", "b", "c");
        assertThat(document.at("/receipt/statement").asText()).contains(AnswerDigest.of(result));
    }

    @Test
    void aReceiptStoredBeforeARotationStillMakesAResult() {
        Roster later = federation.roster.rotated("b", Identity.generate().publicKeys());
        List<Letter> reports = List.of(report("a", ANSWER, ANSWER), report("b", ANSWER, ""), report("c", ANSWER, ""));
        assertThat(ResultAssembly.assemble(later, request, reports, 5))
                .isEqualTo(assemble(reports.toArray(Letter[]::new)));
    }

    @Test
    void aPartyThatSignedAnotherAnswerIsNamed() {
        assertThatThrownBy(() -> assemble(report("a", ANSWER, ANSWER), report("b", OTHER, ""), report("c", ANSWER, "")))
                .hasMessageStartingWith("b did not sign");
        assertThatThrownBy(() -> assemble(report("a", OTHER, OTHER), report("b", ANSWER, ""), report("c", ANSWER, "")))
                .hasMessageStartingWith("a did not sign");
    }

    @Test
    void aPartyWhoseSignatureIsFalseIsNamed() {
        assertThatThrownBy(
                        () -> assemble(report("a", ANSWER, ANSWER), report("b", ANSWER, ""), report("b", ANSWER, "")))
                .hasMessageStartingWith("c did not sign");
    }

    @Test
    void aPartyThatAttachesAnotherAnswerIsNamed() {
        assertThatThrownBy(() -> assemble(report("a", ANSWER, OTHER), report("b", ANSWER, ""), report("c", ANSWER, "")))
                .hasMessageStartingWith("a did not sign");
    }

    @Test
    void theDigestIgnoresLayoutButNotMeaning() {
        assertThat(digest("{ \"rows\": [[\"\\u0078\", 15e-1, null]], \"id\": \"q\", " + PRIVACY + " }"))
                .isEqualTo(digest(ANSWER));
        assertThat(List.of(
                        digest(ANSWER),
                        digest(OTHER),
                        digest(answerWith("[[\"x\",\"1.50\",null]]")),
                        digest(answerWith("[[\"x\",1.50],null]")),
                        digest(answerWith("[[\"x\",1.50,\"null\"]]"))))
                .doesNotHaveDuplicates();
    }

    private static String answerWith(String rows) {
        return "{\"id\":\"q\",\"rows\":" + rows + "," + PRIVACY + "}";
    }

    private byte[] assemble(Letter... reports) {
        return ResultAssembly.assemble(federation.roster, request, List.of(reports), 5);
    }

    private Letter report(String party, String signed, String attached) {
        Message answered = new Message.Answered(
                federation.as(party).sign(Receipt.TYPE, Receipt.of(request, "plan", digest(signed))), 3, 9);
        return federation.replyFrom(party, new Reply(answered, gzip(attached)));
    }

    private static String digest(String json) {
        return AnswerDigest.ofCompressed(gzip(json));
    }

    private static byte[] gzip(String json) {
        return Gzip.compress(out -> out.write(json.getBytes(StandardCharsets.UTF_8)));
    }
}
