package io.sotto.messaging.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Receipt;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifiedResultTest {
    private static final String DELTA = PrivacyCost.SAMPLER_DELTA.toString();
    private static final String ANSWER = """
            {"id":"q","rows":[["Zoë",10770,1.50,0,4611686018427387905]],"privacy":{"epsilon":0.5,"delta":%s}}""".formatted(DELTA);

    private final TestFederation federation = new TestFederation();
    private final String result = signed(ANSWER, 1);

    @TempDir
    Path directory;

    @Test
    void survivesAToolThatKnowsOnlyDoubles() throws Exception {
        String rewritten = result.replace("\"delta\":" + DELTA, "\"delta\" : 8.881784197001252e-16")
                .replace("1.50,0,", "1.5,\r\n-0,")
                .replace("ë", "\\u00eb");
        assertThat(verify(rewritten, federation.roster).receipt().delta()).isEqualTo(PrivacyCost.SAMPLER_DELTA);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void survivesAByteOrderMark(String encoding) throws Exception {
        Path file = Files.writeString(directory.resolve("r.json"), "\uFEFF" + result, Charset.forName(encoding));
        assertThat(VerifiedResult.of(file, federation.roster).signers()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "10770 | 10771 | content is not",
                "1.50 | 1.500000000000001 | content is not",
                "4611686018427387905 | 4611686018427387904 | content is not",
                "\"rows\" | \"note\":1,\"rows\" | content is not",
                "{\"id\":\"q\" | {\"id\":\"r\" | id is not",
                "\"epsilon\":0.5 | \"epsilon\":0.1 | cost is not",
                "COUNT | SUM | signature of a fits none",
                "\"b\":\" | \"b\":\"! | signature of b fits none",
                "\"c\": | \"d\": | no signature of c",
                "\"c\": | \"d\":\"\",\"c\": | not in the roster",
                "\"receipt\" | \"other\" | no receipt"
            })
    void aChangeIsNamed(String from, String to, String explanation) {
        assertThatThrownBy(() -> verify(result.replace(from, to), federation.roster))
                .isInstanceOf(Unverified.class)
                .hasMessageContaining(explanation);
    }

    @Test
    void aDocumentThatReadersCouldTakeTwoWaysIsRefused() {
        assertThatThrownBy(() -> verify(result + ANSWER, federation.roster)).hasMessageContaining("more than one");
        assertThatThrownBy(() -> verify(result.replace("\"rows\"", "\"rows\":[],\"rows\""), federation.roster))
                .hasMessageContaining("repeats a field");
    }

    @Test
    void anotherRosterOrVersionDoesNotVerify() {
        assertThatThrownBy(() -> verify(result, new TestFederation().roster)).hasMessageContaining("fits none");
        assertThatThrownBy(() -> verify(signed(ANSWER, 2), federation.roster)).hasMessageContaining("newer Sotto");
    }

    @Test
    void anOldReceiptOutlivesTwoRotations() throws Exception {
        Roster later = federation
                .roster
                .rotated("b", Identity.generate().publicKeys())
                .rotated("b", Identity.generate().publicKeys());
        assertThat(verify(result, later).signers())
                .extracting(VerifiedResult.Signer::former)
                .containsExactly(false, true, false);
    }

    @Test
    void aDamagedFileIsRefusedOrStillSaysTheSame() throws IOException {
        Random random = new Random(1);
        Path file = directory.resolve("damaged.json");
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            byte[] bytes = result.getBytes(StandardCharsets.UTF_8);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            try {
                VerifiedResult.of(Files.write(file, bytes), federation.roster);
                assertThat(Json.MAPPER.readTree(bytes).path("rows").toString().replace("1.5,", "1.50,"))
                        .isEqualTo(Json.MAPPER.readTree(ANSWER).path("rows").toString());
            } catch (Unverified | SetupException expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(450);
    }

    private VerifiedResult verify(String text, Roster roster) throws IOException, Unverified {
        return VerifiedResult.of(Files.writeString(directory.resolve("result.json"), text), roster);
    }

    private String signed(String answer, int version) {
        String digest =
                AnswerDigest.ofCompressed(Gzip.compress(out -> out.write(answer.getBytes(StandardCharsets.UTF_8))));
        Receipt receipt = new Receipt(
                version,
                new AnalystId("analyst"),
                new RunId("q"),
                "{\"sql\":\"SELECT COUNT(*) FROM t\"}",
                "plan",
                new BigDecimal("0.5"),
                PrivacyCost.SAMPLER_DELTA,
                digest);
        ObjectNode document = Json.read(answer, ObjectNode.class);
        ObjectNode signatures = document.putObject("receipt")
                .put("statement", Json.write(receipt))
                .putObject("signatures");
        for (String party : federation.roster.partyNames()) {
            Signed signed = federation.as(party).sign(Receipt.TYPE, receipt);
            signatures.put(party, signed.signature());
        }
        return Json.write(document);
    }
}
