package io.sotto.party;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.Release;
import io.sotto.core.session.Session;
import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.KeyOffer;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Receipt;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Reply;
import io.sotto.messaging.result.AnswerDigest;
import io.sotto.messaging.result.PrivacyFields;
import io.sotto.messaging.run.RunChannel;
import io.sotto.query.Plan;
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** The steps of an accepted query: aggregate, agree, release, post-process, sign. */
@Singleton
final class QueryRunner {
    private final Membership self;
    private final Post post;
    private final LocalStep localStep;
    private final PartyLedger ledger;
    private final RunMeters meters;

    QueryRunner(Membership self, Post post, LocalStep localStep, PartyLedger ledger, RunMeters meters) {
        this.self = self;
        this.post = post;
        this.localStep = localStep;
        this.ledger = ledger;
        this.meters = meters;
    }

    Reply run(Signed signedRequest, RunRequest request, Plan plan, RunChannel channel) {
        List<PrimeVector> own = localStep.aggregate(plan);
        String planDigest = Digests.hex(plan.canonicalForm());
        channel.handshake(
                post,
                new KeyOffer.Terms(
                        self.rosterFingerprint(), request.datasetDigest(), signedRequest.digest(), planDigest));
        long start = System.nanoTime();
        List<PrimeVector> released =
                Release.run(Session.start(channel, self.roster().coins()), plan.mechanisms(), own);
        byte[] answer = answerOf(request, plan, released);
        Signed receipt = self.sign(Receipt.TYPE, Receipt.of(request, planDigest, AnswerDigest.ofCompressed(answer)));
        Reply report = ledger.storeAnswer(
                request.attempt(), new Message.Answered(receipt, channel.rounds(), channel.bytesSent()), answer);
        meters.succeeded(Duration.ofNanos(System.nanoTime() - start));
        return report;
    }

    private static byte[] answerOf(RunRequest request, Plan plan, List<PrimeVector> released) {
        return Gzip.compress(stream -> {
            try (JsonGenerator out = Json.MAPPER.createGenerator(stream)) {
                out.writeStartObject();
                out.writeStringField("id", request.id());
                out.writeStringField("status", "succeeded");
                plan.writeAnswer(released, out);
                PrivacyFields.write(out, plan.mechanismName(), plan.cost());
                out.writeEndObject();
            }
        });
    }
}
