package io.sotto.cli.doctor;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the checks found, in the order in which they ran. */
final class Findings {
    enum Check {
        IDENTITY,
        ROSTER,
        DATASET,
        TOKENS,
        BROKER,
        TLS,
        LOGIN,
        TOPIC,
        ACL,
        PARTITIONS,
        PEER,
        PROTOCOL,
        CLOCK;

        @JsonValue
        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    enum Status {
        OK,
        /** Queries work all the same. */
        WARNING,
        PROBLEM;

        @JsonValue
        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code subject} is a member, a topic, a group or the broker's address. */
    record Finding(
            Check check,
            Status status,
            String subject,
            String detail,
            @Nullable String remedy) {}

    /** A set, since the replicas of a member mostly say the same. */
    private final Set<Finding> all = new LinkedHashSet<>();

    void ok(Check check, String subject, String detail) {
        all.add(new Finding(check, Status.OK, subject, detail, null));
    }

    void warning(Check check, String subject, String detail, String remedy) {
        all.add(new Finding(check, Status.WARNING, subject, detail, remedy));
    }

    void problem(Check check, String subject, String detail, String remedy) {
        all.add(new Finding(check, Status.PROBLEM, subject, detail, remedy));
    }

    List<Finding> all() {
        return List.copyOf(all);
    }

    long problems() {
        return all.stream()
                .filter(finding -> finding.status() == Status.PROBLEM)
                .count();
    }
}
