package io.sotto.cli.operator;

import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One permission on the broker, in the words of Kafka's own tool. */
public record Acl(String principal, String operation, String resource, String name, String pattern) {
    /** All that a federation needs. A member's principal is {@code User:NAME}, an analyst's {@code User:analyst.NAME}. */
    public static List<Acl> neededBy(Roster roster, Set<String> replicated, List<Tokens.Entry> tokens, Topics topics) {
        List<Acl> acls = new ArrayList<>();
        for (Member member : roster.members()) {
            String principal = "User:" + member.name();
            acls.add(read(principal, topics.inbox(member.name())));
            if (replicated.contains(member.name())) {
                acls.add(join(principal, topics.inbox(member.name())));
            }
            // Its own inbox too: that is how it checks that it is ready.
            acls.add(new Acl(principal, "Write", "topic", topics.inbox(""), "prefixed"));
        }
        String gateway = "User:" + roster.gateway().name();
        acls.add(read(gateway, topics.queries()));
        acls.add(write(gateway, topics.results()));
        acls.add(write(gateway, topics.deadQueries()));
        acls.add(join(gateway, topics.gatewayGroup()));
        for (Tokens.Entry token : tokens) {
            if (token.use().contains(Tokens.Use.KAFKA)) {
                // No member's name has a dot.
                String analyst = "User:analyst." + token.analyst();
                Topics theirs = token.topics() == null ? topics : topics.own(token.topics());
                acls.add(read(gateway, theirs.queries()));
                acls.add(write(gateway, theirs.results()));
                acls.add(write(analyst, theirs.queries()));
                acls.add(read(analyst, theirs.results()));
                acls.add(join(analyst, topics.own(token.analyst()).prefix()));
            }
        }
        return acls.stream().distinct().toList();
    }

    Acl heldBy(String other) {
        return new Acl(other, operation, resource, name, pattern);
    }

    private static Acl read(String principal, String topic) {
        return new Acl(principal, "Read", "topic", topic, "literal");
    }

    private static Acl write(String principal, String topic) {
        return new Acl(principal, "Write", "topic", topic, "literal");
    }

    private static Acl join(String principal, String group) {
        return new Acl(principal, "Read", "group", group, "literal");
    }
}
