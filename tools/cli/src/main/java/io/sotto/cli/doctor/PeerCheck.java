package io.sotto.cli.doctor;

import io.sotto.cli.doctor.Findings.Check;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Differences;
import io.sotto.messaging.message.Message;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Compares what each member said, this one's own service included, with the files here. */
final class PeerCheck {
    /** Deadlines are absolute times, and a request's can be a few seconds away. */
    private static final long MAX_SKEW_MILLIS = 2000;

    private static final int DIGITS_SHOWN = 12;

    private final Membership self;
    private final Optional<DatasetCatalog> catalog;
    private final Findings findings;

    PeerCheck(Membership self, Optional<DatasetCatalog> catalog, Findings findings) {
        this.self = self;
        this.catalog = catalog;
        this.findings = findings;
    }

    void judge(Survey survey) {
        if (!survey.listened) {
            findings.problem(
                    Check.BROKER,
                    self.name(),
                    "The inboxes exist, but could not be opened in time.",
                    "Try a longer --wait. Every broker of the cluster must be reachable at its advertised address.");
        }
        survey.answers.forEach((member, calls) -> {
            long problems = findings.problems();
            List<Survey.Answer> answers =
                    calls.stream().flatMap(Optional::stream).toList();
            if (answers.isEmpty()) {
                explainSilence(member, survey);
            } else if (answers.size() < calls.size()) {
                findings.problem(
                        Check.PEER,
                        member,
                        member + " answers on " + answers.size() + " of " + calls.size() + " partitions of its inbox.",
                        "One of its replicas is stuck, or has just stopped. Try again, and then tell its operator.");
            }
            answers.forEach(answer -> compare(member, answer.message()));
            answers.stream()
                    .map(PeerCheck::provenSkewMillis)
                    .max(Comparator.comparing(Math::abs))
                    .ifPresent(skew -> compareClock(member, skew));
            if (findings.problems() == problems) {
                findings.ok(
                        Check.PEER, member, member + " answers, and agrees on protocol, roster, datasets and time.");
            }
        });
    }

    private void explainSilence(String member, Survey survey) {
        if (survey.unreadable.contains(member)) {
            findings.problem(
                    Check.ROSTER,
                    member,
                    "Letters come in the name of " + member
                            + ", and do not open. Its roster has another federation name, or another key for it or for "
                            + self.name() + ".",
                    sameRoster(member));
        } else if (member.equals(self.name())) {
            findings.problem(
                    Check.PEER,
                    member,
                    "This member's own service, " + member + ", does not answer.",
                    "Start it with these settings. If it stops again, its log says why.");
        } else if (survey.heard.contains(member)) {
            findings.problem(
                    Check.PEER,
                    member,
                    member + " is running and can write, but does not answer. It seems unable to read its inbox.",
                    "Its operator finds the cause with 'sotto doctor'.");
        } else {
            findings.problem(
                    Check.PEER,
                    member,
                    member
                            + " does not answer. It is down, cannot reach the broker, or has another topic prefix or roster.",
                    "Its operator starts it, or finds the cause with 'sotto doctor'.");
        }
    }

    private void compare(String member, Message answer) {
        Map<String, String> own = catalog.map(DatasetCatalog::digests).orElse(Map.of());
        Differences differences = Differences.of(answer, self, own);
        if (differences.protocol()) {
            String theirs =
                    answer instanceof Message.Present other ? "version " + other.protocolVersion() : "another version";
            findings.problem(
                    Check.PROTOCOL,
                    member,
                    member + " speaks " + theirs + " of the protocol, and this command version "
                            + Message.PROTOCOL_VERSION + ".",
                    "Run one release everywhere.");
            return;
        }
        Message.Present present = (Message.Present) answer;
        if (differences.roster()) {
            String theirs = String.valueOf(present.roster());
            findings.problem(
                    Check.ROSTER,
                    member,
                    member + " runs with another roster, whose fingerprint begins "
                            + theirs.substring(0, Math.min(DIGITS_SHOWN, theirs.length())) + ".",
                    sameRoster(member));
        }
        if (catalog.isPresent()) {
            explainDatasets(member, differences.datasets(), own, present.datasetDigests());
        }
    }

    private void explainDatasets(
            String member, List<String> names, Map<String, String> own, Map<String, String> theirs) {
        for (String name : names) {
            String file = "dataset file for '" + name + "'";
            String difference = !theirs.containsKey(name)
                    ? " has no " + file + "."
                    : own.containsKey(name)
                            ? " runs with another " + file + "."
                            : " has a " + file + ", and there is none here.";
            findings.problem(
                    Check.DATASET,
                    member,
                    member + difference,
                    remedy(member, "Give every service the same dataset files"));
        }
    }

    private void compareClock(String member, long skewMillis) {
        if (Math.abs(skewMillis) > MAX_SKEW_MILLIS) {
            findings.problem(
                    Check.CLOCK,
                    member,
                    "The clock of " + member + " is at least " + Math.abs(skewMillis) / 1000 + " s "
                            + (skewMillis > 0 ? "ahead of" : "behind") + " this machine's.",
                    "Set both by NTP. If every peer is off by as much, the fault is here.");
        }
    }

    /** A slow answer proves nothing: only the part of the difference that the wait cannot explain counts. */
    private static long provenSkewMillis(Survey.Answer answer) {
        if (!(answer.message() instanceof Message.Present present)) {
            return 0;
        }
        long clock = present.clockMillis();
        return clock - Math.min(Math.max(clock, answer.askedMillis()), answer.heardMillis());
    }

    private String sameRoster(String member) {
        return remedy(
                member, "Compare 'sotto roster fingerprint' with its operator, and give every service the same roster");
    }

    private String remedy(String member, String forPeers) {
        return member.equals(self.name())
                ? "The files here are not those that the service started with. Restart it, or put them back."
                : forPeers + ". Then restart those that changed.";
    }
}
