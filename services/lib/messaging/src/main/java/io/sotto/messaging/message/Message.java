package io.sotto.messaging.message;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.id.RunKey;
import io.sotto.messaging.identity.Signed;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The content of a letter. Each may arrive twice or never, so a question is repeated and is safe to repeat. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
public sealed interface Message {
    /** Changes when parties of two releases could no longer run a protocol together. */
    int PROTOCOL_VERSION = 3;

    /** A message for the one worker of a party that has this attempt. */
    interface Pinned {
        AttemptId attempt();
    }

    /**
     * The ping: any member may ask any other for {@link Present}. It gets through whenever the two agree on the
     * federation's name and on each other's keys, whatever else differs.
     *
     * @param attempt picks the replica that answers
     */
    record RollCall(AttemptId attempt) implements Message, Pinned {
        /** For any replica. */
        public RollCall() {
            this(AttemptId.random());
        }
    }

    /** {@code slots} has a party's terms for each dataset that it serves. An earlier release sends none. */
    record Present(
            int protocolVersion,
            String roster,
            Map<String, String> datasetDigests,
            long clockMillis,
            @Nullable Map<String, SlotTerms> slots)
            implements Message {
        public Present {
            datasetDigests = Objects.requireNonNullElse(datasetDigests, Map.of());
        }
    }

    /** Gateway to accountant: charge this {@link RunRequest}. Gives {@link Reserved}, or the run's outcome. */
    record Reserve(Signed request) implements Message {}

    /** Gateway to accountant: gives {@link Reserved}, the run's outcome, or {@link Done} if there is no such run. */
    record Lookup(RunKey runKey) implements Message {}

    /** The run's open attempt, which may be older than the one that was offered. */
    record Reserved(Order order) implements Message {}

    /**
     * Gateway to party: run this. Gives {@link Answered} or {@link Stopped}.
     *
     * @param earlierRefunds those of this run that a party may not have heard of
     */
    record Order(Signed request, Signed grant, List<Refund> earlierRefunds) implements Message, Pinned {
        @Override
        public AttemptId attempt() {
            return RunRequest.unverified(request).attempt();
        }
    }

    /** Gateway to party: gives {@link Progress}. */
    record ShowProgress(AttemptId attempt) implements Message, Pinned {}

    /** From 0 to 1. */
    record Progress(double fraction) implements Message {}

    /**
     * Party to party: the first round of a run.
     *
     * @param offer a {@link KeyOffer}, which other runs may share
     * @param noise only the first party's counts
     */
    record Hello(AttemptId attempt, Signed offer, UUID nonce, Terms terms, NoiseProposal noise)
            implements Message, Pinned {
        public Hello {
            Stream.of(attempt, offer, nonce, terms, noise).forEach(Objects::requireNonNull);
        }
    }

    /** A party's {@link Receipt}. The first party attaches the answer itself. */
    record Answered(Signed receipt, int rounds, long bytesSent) implements Message {}

    /** The attempt is over at this party, with no answer. It has a {@link Waiver} unless shares may have left. */
    record Stopped(Problem problem, @Nullable Signed waiver) implements Message {}

    /** Gateway to accountant: keep the attached result. Gives {@link Done} if it did, or else the run's outcome. */
    record Finish(AttemptId attempt) implements Message {}

    /** Gateway to accountant: end this attempt, and refund it if the parties allow. Gives the run's outcome. */
    record Settle(AttemptId attempt, Problem problem) implements Message {}

    /** Accountant to party: stop this attempt for good. Gives {@link Answered} or {@link Stopped}. */
    record Close(AttemptId attempt, Problem problem) implements Message, Pinned {}

    /** Accountant to party: each party's {@link Waiver}, in roster order. Gives {@link Done}. */
    record Refund(AttemptId attempt, List<Signed> waivers) implements Message {}

    /** A run's outcome: its attached result, or its problem. */
    record Outcome(String content, @Nullable Problem problem) implements Message {}

    /** Gateway to accountant: attach this dataset's budget document, as this analyst may see it, to {@link Done}. */
    record ShowBudget(DatasetId dataset, AnalystId analyst, boolean administrator) implements Message {}

    /** Gateway to accountant: attach what this request would take of the budget to {@link Done}. It is not charged. */
    record ShowQuote(RunRequest request) implements Message {}

    /** Gateway to accountant: attach a page of this analyst's runs, older than the attempt named, to {@link Done}. */
    record ListRuns(AnalystId analyst, @Nullable AttemptId before) implements Message {}

    /** Party or accountant to party: gives the {@link Openings} after this one, or from the first if it is unknown. */
    record ListOpenings(Bookmark after) implements Message {}

    /** Attempts that can never be refunded, up to {@code last}. Without {@code more}, the list ended there. */
    record Openings(List<AttemptId> attempts, Bookmark last, boolean more) implements Message {}

    /** Party or accountant to party: attach these attempts' requests, with their budgets' ceilings, to {@link Done}. */
    record ShowOpened(List<AttemptId> attempts) implements Message {}

    record Done() implements Message {}

    /** The reply to any question that was not carried out. */
    record Refused(Problem problem) implements Message {}
}
