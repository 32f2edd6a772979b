package io.sotto.cli.doctor;

import io.sotto.cli.doctor.Findings.Check;
import io.sotto.cli.operator.Acl;
import io.sotto.dataset.DatasetException;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Tokens;
import io.sotto.messaging.message.DatasetCatalog;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;

/** Runs the checks from the member's own files outwards, each as far as the earlier ones allow. */
final class Examination {
    private final MemberSettings settings;
    private final String name;
    private final Duration patience;
    private final Findings findings = new Findings();

    Examination(MemberSettings settings, Duration patience) {
        this.settings = settings;
        this.name = settings.name();
        this.patience = patience;
    }

    Findings run() throws InterruptedException {
        Optional<Roster> roster = roster();
        Optional<Membership> self = roster.flatMap(this::membership);
        Optional<DatasetCatalog> catalog = catalog();
        Optional<Admin> admin = new BrokerCheck(settings, patience, findings).connect();
        if (admin.isEmpty()) {
            return findings;
        }
        Map<String, Integer> inboxes = Map.of();
        try {
            if (roster.isPresent()) {
                inboxes = new TopicCheck(admin.get(), settings, findings).run(roster.get(), needs(roster.get()));
            }
        } finally {
            admin.get().close(Duration.ZERO);
        }
        // The answers come to the member's own inbox.
        if (self.isPresent() && inboxes.containsKey(name)) {
            Survey survey = Survey.take(settings, self.get(), inboxes, patience, Clock.systemUTC());
            new PeerCheck(self.get(), catalog, findings).judge(survey);
        }
        return findings;
    }

    private Optional<Roster> roster() {
        Optional<Roster> roster = read(
                Check.ROSTER,
                () -> Roster.read(settings.path("sotto.roster")),
                "Point sotto.roster at the agreed file.");
        roster.ifPresent(found -> findings.ok(
                Check.ROSTER,
                name,
                "The roster of '" + found.federation() + "' has the fingerprint " + found.fingerprint() + "."));
        return roster;
    }

    private Optional<Membership> membership(Roster roster) {
        Optional<Membership> self = read(
                Check.IDENTITY,
                () -> new Membership(roster, name, Identity.read(settings.path("sotto.identity"))),
                "Check sotto.name and sotto.identity. A new key goes into every member's roster with 'sotto roster rotate'.");
        self.ifPresent(found -> findings.ok(Check.IDENTITY, name, "The identity is the roster's for " + name + "."));
        return self;
    }

    private Optional<DatasetCatalog> catalog() {
        Optional<DatasetCatalog> catalog = read(
                Check.DATASET,
                () -> DatasetCatalog.read(settings.path("sotto.datasets")),
                "Point sotto.datasets at a directory of the agreed dataset files.");
        catalog.ifPresent(found -> findings.ok(
                Check.DATASET,
                name,
                "The dataset files are valid: "
                        + String.join(", ", new TreeSet<>(found.digests().keySet())) + "."));
        return catalog;
    }

    private List<Acl> needs(Roster roster) {
        List<Tokens.Entry> tokens = settings.tokens()
                .filter(file -> name.equals(roster.gateway().name()))
                .flatMap(file ->
                        read(Check.TOKENS, () -> Tokens.read(file).tokens(), "Make the file with 'sotto token issue'."))
                .orElse(List.of());
        Set<String> replicated = settings.isOn("sotto.replicated") ? Set.of(name) : Set.of();
        return Acl.neededBy(roster, replicated, tokens, settings.topics()).stream()
                .filter(acl -> acl.principal().equals("User:" + name))
                .toList();
    }

    private <T> Optional<T> read(Check check, Supplier<T> reading, String remedy) {
        try {
            return Optional.of(reading.get());
        } catch (SetupException | DatasetException fault) {
            findings.problem(check, name, String.valueOf(fault.getMessage()), remedy);
            return Optional.empty();
        }
    }
}
