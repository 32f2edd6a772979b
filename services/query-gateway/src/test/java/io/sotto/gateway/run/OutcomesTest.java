package io.sotto.gateway.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.gateway.request.Document;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Receipt;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Reply;
import io.sotto.messaging.result.AnswerDigest;
import io.sotto.messaging.result.ResultAssembly;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutcomesTest {
    private final TestFederation federation = new TestFederation();
    private final RunRequest request = TestFederation.request("q", "1");

    @Test
    void theAccountantCannotAlterOrSwapAResult() {
        byte[] answer = gzip("{\"id\":\"q\",\"rows\":[[4242]],\"privacy\":{\"epsilon\":1,\"delta\":1e-15}}");
        Receipt receipt = Receipt.of(request, "plan", AnswerDigest.ofCompressed(answer));
        List<Letter> reports = Stream.of("a", "b", "c")
                .map(party -> federation.replyFrom(
                        party,
                        new Reply(
                                new Message.Answered(federation.as(party).sign(Receipt.TYPE, receipt), 1, 1), answer)))
                .toList();
        String result =
                new String(ResultAssembly.assemble(federation.roster, request, reports, 1), StandardCharsets.UTF_8);

        assertThat(served("analyst", result).status()).isEqualTo(200);
        assertThat(List.of(
                        served("another", result),
                        served("analyst", result.replace("4242", "4243")),
                        served("analyst", "[")))
                .extracting(Document::status)
                .containsOnly(500);
    }

    private Document served(String analyst, String stored) {
        Reply outcome = new Reply(new Message.Outcome(request.content(), null), gzip(stored));
        return new Outcomes(federation.as("gateway"))
                .of(new AnalystId(analyst), new RunId("q"), federation.replyFrom("accountant", outcome));
    }

    private static byte[] gzip(String json) {
        return Gzip.compress(out -> out.write(json.getBytes(StandardCharsets.UTF_8)));
    }
}
