package io.sotto.party;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.session.Session;
import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.NoiseProposal;
import io.sotto.messaging.message.Receipt;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.message.Terms;
import io.sotto.messaging.post.Reply;
import io.sotto.messaging.result.AnswerDigest;
import io.sotto.messaging.result.PrivacyFields;
import io.sotto.messaging.run.RunChannel;
import io.sotto.release.ReleasePlan;
import io.sotto.release.SecureStep;
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.time.Duration;

/** The steps of an accepted request: read the rows, agree, compute together, post-process, sign. */
@Singleton
final class PlanRunner {

    private final Membership self;
    private final NoiseAhead noiseAhead;
    private final Slots slots;
    private final PartyLedger ledger;
    private final ProtocolMeters protocolMeters;
    private final RunMeters runMeters;

    PlanRunner(
            Membership self,
            NoiseAhead noiseAhead,
            Slots slots,
            PartyLedger ledger,
            ProtocolMeters protocolMeters,
            RunMeters runMeters) {
        this.self = self;
        this.noiseAhead = noiseAhead;
        this.slots = slots;
        this.ledger = ledger;
        this.protocolMeters = protocolMeters;
        this.runMeters = runMeters;
    }

    Reply run(Signed signedRequest, RunRequest request, ReleasePlan plan, ActiveRuns.Run run) {
        try (RunNoise noise = noiseAhead.enter(plan, request.attempt())) {
            return run(signedRequest, request, plan, run, noise);
        }
    }

    private Reply run(Signed signedRequest, RunRequest request, ReleasePlan plan, ActiveRuns.Run run, RunNoise noise) {
        RunChannel channel = run.channel();
        LocalSteps localSteps = slots.stepsOf(plan, request.deadline(), run);
        SecureStep secureStep = localSteps.first(plan);
        String planDigest = Digests.hex(plan.canonicalForm());
        Terms terms = new Terms(self.rosterFingerprint(), request.datasetDigest(), signedRequest.digest(), planDigest);
        NoiseProposal proposal = channel.handshake(terms, noise.propose());
        boolean timed = !plan.copiesRows();
        if (timed) {
            channel.observe(protocolMeters);
        }
        long start = System.nanoTime();
        Session session =
                Session.start(noise.voteOn(proposal, channel), self.roster().coins());
        SecureStep.Answer released = secureStep.run(session, localSteps, noise.agreed());
        byte[] answer = answerOf(request, plan, released);
        Signed receipt = self.sign(Receipt.TYPE, Receipt.of(request, planDigest, AnswerDigest.ofCompressed(answer)));
        Reply report = ledger.storeAnswer(
                request.attempt(), new Message.Answered(receipt, channel.rounds(), channel.bytesSent()), answer);
        if (timed) {
            runMeters.succeeded(Duration.ofNanos(System.nanoTime() - start));
        } else {
            runMeters.count(RunMeters.Outcome.SUCCEEDED);
        }
        channel.observe(null);
        run.afterwork().set(noise.drawMoreIfAgreed(session, () -> channel.stop("the draw was given up")));
        return report;
    }

    private static byte[] answerOf(RunRequest request, ReleasePlan plan, SecureStep.Answer released) {
        return Gzip.compress(stream -> {
            try (JsonGenerator out = Json.MAPPER.createGenerator(stream)) {
                out.writeStartObject();
                out.writeStringField("id", request.id().text());
                out.writeStringField("status", "succeeded");
                released.writeTo(out);
                PrivacyFields.write(out, plan.mechanismName(), plan.cost());
                out.writeEndObject();
            }
        });
    }
}
