package io.sotto.cli.doctor;

import io.sotto.cli.doctor.Findings.Check;
import io.sotto.cli.operator.Acl;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Roster;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Asks the broker what this member may do with its topics and groups. It writes to none, and joins none. */
final class TopicCheck {
    private static final String GRANT = "The broker's operator grants what 'sotto roster acls' prints";

    private final Admin admin;
    private final Topics topics;
    private final String name;
    private final Findings findings;

    /** Of the topics that can be used. */
    private final Map<String, Integer> partitions = new HashMap<>();

    TopicCheck(Admin admin, MemberSettings settings, Findings findings) {
        this.admin = admin;
        this.topics = settings.topics();
        this.name = settings.name();
        this.findings = findings;
    }

    /** For each member whose inbox this one can use, its number of partitions. */
    Map<String, Integer> run(Roster roster, List<Acl> needs) throws InterruptedException {
        long problems = findings.problems();
        List<String> members = roster.members().stream().map(Member::name).toList();
        Map<String, Set<AclOperation>> wanted = new LinkedHashMap<>();
        for (Acl acl : needs) {
            if (acl.resource().equals("topic")) {
                List<String> covered = acl.pattern().equals("prefixed")
                        ? members.stream().map(topics::inbox).toList()
                        : List.of(acl.name());
                covered.forEach(topic -> wanted.computeIfAbsent(topic, first -> EnumSet.noneOf(AclOperation.class))
                        .add(AclOperation.fromString(acl.operation())));
            }
        }
        checkTopics(wanted);
        for (Acl acl : needs) {
            if (acl.resource().equals("group")) {
                checkGroup(acl.name());
            }
        }
        if (!wanted.isEmpty() && findings.problems() == problems) {
            findings.ok(
                    Check.TOPIC,
                    name,
                    "The " + wanted.size() + " topics of " + name + " exist, and it has the rights that it needs.");
        }
        Map<String, Integer> inboxes = new LinkedHashMap<>();
        for (String member : members) {
            Integer count = partitions.get(topics.inbox(member));
            if (count != null) {
                inboxes.put(member, count);
            }
        }
        return inboxes;
    }

    private void checkTopics(Map<String, Set<AclOperation>> wanted) throws InterruptedException {
        var described = admin.describeTopics(
                        wanted.keySet(), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                .topicNameValues();
        for (Map.Entry<String, Set<AclOperation>> need : wanted.entrySet()) {
            String topic = need.getKey();
            try {
                TopicDescription description =
                        Objects.requireNonNull(described.get(topic)).get();
                if (isAllowed("topic", topic, need.getValue(), description.authorizedOperations())) {
                    partitions.put(topic, description.partitions().size());
                }
            } catch (ExecutionException failure) {
                explain("topic", topic, need.getValue(), failure);
            }
        }
    }

    private void checkGroup(String group) throws InterruptedException {
        Set<AclOperation> read = Set.of(AclOperation.READ);
        int processes = 0;
        try {
            ConsumerGroupDescription description = Objects.requireNonNull(admin.describeConsumerGroups(
                            List.of(group), new DescribeConsumerGroupsOptions().includeAuthorizedOperations(true))
                    .all()
                    .get()
                    .get(group));
            var unused = isAllowed("group", group, read, description.authorizedOperations());
            processes = description.members().size();
        } catch (ExecutionException failure) {
            // A group exists from its first member on.
            if (!(failure.getCause() instanceof GroupIdNotFoundException)) {
                explain("group", group, read, failure);
            }
        }
        // Replicas share their inbox in the group of its name.
        Integer count = partitions.get(group);
        String remedy =
                "Give it a partition for each replica: kafka-topics.sh --alter --topic " + group + " --partitions N";
        if (count != null && processes > count) {
            findings.problem(
                    Check.PARTITIONS,
                    group,
                    name + " has " + processes + " replicas, but " + group + " has partitions for " + count
                            + ". The others never get ready.",
                    remedy);
        } else if (count != null && count == 1) {
            findings.warning(
                    Check.PARTITIONS,
                    group,
                    group + " has one partition, so a second replica would get no work.",
                    remedy);
        }
    }

    /** Some brokers do not say what is {@code allowed}. */
    private boolean isAllowed(
            String kind, String resource, Set<AclOperation> needed, @Nullable Set<AclOperation> allowed) {
        String denied = needed.stream()
                .filter(operation -> allowed != null && !allowed.contains(operation))
                .map(operation -> operation.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" or "));
        if (!denied.isEmpty()) {
            findings.problem(
                    Check.ACL,
                    resource,
                    name + " may not " + denied + " the " + kind + " " + resource + ".",
                    GRANT
                            + (kind.equals("group") && resource.equals(topics.inbox(name))
                                    ? " with --replicas " + name + "=N."
                                    : "."));
        }
        return denied.isEmpty();
    }

    private void explain(String kind, String resource, Set<AclOperation> needed, ExecutionException failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        if (cause instanceof AuthorizationException) {
            var unused = isAllowed(kind, resource, needed, Set.of());
        } else if (cause instanceof UnknownTopicOrPartitionException) {
            findings.problem(
                    Check.TOPIC,
                    resource,
                    "The topic " + resource + " does not exist.",
                    "Check sotto.topic-prefix. The broker's operator makes the topics with 'sotto roster acls --script'.");
        } else {
            findings.problem(
                    Check.BROKER,
                    resource,
                    "The broker did not describe the " + kind + " " + resource + ": "
                            + cause.getClass().getSimpleName() + ".",
                    "Try again with a longer --wait, and then ask the broker's operator.");
        }
    }
}
