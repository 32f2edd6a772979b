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
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.time.Duration;

/** The steps of an accepted request: read the rows, agree, compute together, post-process, sign. */
@Singleton
final class TaskRunner {

    private final Membership self;
    private final NoiseAhead noiseAhead;
    private final Slots slots;
    private final PartyLedger ledger;
    private final ProtocolMeters protocolMeters;
    private final RunMeters runMeters;

    TaskRunner(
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

    Reply run(Signed signedRequest, RunRequest request, Task task, ActiveRuns.Run run) {
        try (RunNoise noise = noiseAhead.enter(task, request.attempt())) {
            return run(signedRequest, request, task, run, noise);
        }
    }

    private Reply run(Signed signedRequest, RunRequest request, Task task, ActiveRuns.Run run, RunNoise noise) {
        RunChannel channel = run.channel();
        LocalSteps localSteps = slots.stepsOf(task, request.deadline(), run);
        Task.Computation computation = localSteps.first(task.preparation());
        String planDigest = Digests.hex(task.canonicalForm());
        Terms terms = new Terms(self.rosterFingerprint(), request.datasetDigest(), signedRequest.digest(), planDigest);
        NoiseProposal proposal = channel.handshake(terms, noise.propose());
        // Training goes back to the rows between rounds, so its times stay out of the metrics.
        boolean timed = task.kind().equals("query");
        if (timed) {
            channel.observe(protocolMeters);
        }
        long start = System.nanoTime();
        Session session =
                Session.start(noise.voteOn(proposal, channel), self.roster().coins());
        Task.Fields released = computation.run(session, localSteps, noise.agreed());
        byte[] answer = answerOf(request, task, released);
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

    private static byte[] answerOf(RunRequest request, Task task, Task.Fields released) {
        return Gzip.compress(stream -> {
            try (JsonGenerator out = Json.MAPPER.createGenerator(stream)) {
                out.writeStartObject();
                out.writeStringField("id", request.id());
                out.writeStringField("status", "succeeded");
                released.writeTo(out);
                PrivacyFields.write(out, task.mechanism(), task.cost());
                out.writeEndObject();
            }
        });
    }
}
