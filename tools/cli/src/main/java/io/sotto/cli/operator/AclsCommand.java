package io.sotto.cli.operator;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.cli.terminal.TextTable;
import io.sotto.kafka.TopicSettings;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto roster acls}. */
@Command(name = "acls", description = "Prints the Kafka topics, and the least ACLs, that the federation needs.")
final class AclsCommand implements Callable<Integer> {
    private record Document(List<String> topics, Map<String, Integer> partitions, List<Acl> acls) {}

    private static final int MAX_REPLICAS = 1000;

    @Mixin
    Output output;

    @Parameters(paramLabel = "ROSTER", description = "The roster.")
    Path roster;

    @Option(names = "--tokens", paramLabel = "FILE", description = "Adds this token file's Kafka analysts.")
    Optional<Path> tokens = Optional.empty();

    @Option(names = "--topic-prefix", paramLabel = "PREFIX", description = "Default: sotto.")
    String prefix = Topics.DEFAULT.prefix();

    @Option(
            names = "--principal",
            paramLabel = "DEFAULT=ACTUAL",
            description = "Renames a principal, as in User:north=User:CN=north. Can be repeated.")
    Map<String, String> renamed = new HashMap<>();

    @Option(
            names = "--replicas",
            paramLabel = "NAME=N",
            description = "A member that sets sotto.replicated, and its most processes. Can be repeated.")
    Map<String, Integer> replicas = new HashMap<>();

    @Option(
            names = "--script",
            description = "Print a shell script that passes its arguments to kafka-topics.sh and kafka-acls.sh.")
    boolean script;

    @Override
    public Integer call() {
        if (!prefix.matches("[A-Za-z0-9._-]{1,160}")) {
            throw CommandFailure.badInput("--topic-prefix is 1 to 160 letters, digits and . _ -");
        }
        List<Tokens.Entry> entries =
                tokens.map(file -> Tokens.read(file).tokens()).orElse(List.of());
        Roster members = Roster.read(roster);
        Topics names = new Topics(prefix);
        List<Acl> acls = renamed(Acl.neededBy(members, replicas.keySet(), entries, names));
        Map<String, Integer> partitions = new LinkedHashMap<>();
        acls.stream()
                .filter(acl -> acl.resource().equals("topic") && acl.pattern().equals("literal"))
                .forEach(acl -> partitions.put(acl.name(), 1));
        replicas.forEach((member, count) -> {
            if (members.member(member).isEmpty() || count < 1 || count > MAX_REPLICAS) {
                throw CommandFailure.badInput("--replicas takes a member of the roster, '=' and a number from 1 to "
                        + MAX_REPLICAS + ", not '" + member + "=" + count + "'.");
            }
            partitions.put(names.inbox(member), count);
        });
        output.result(
                Json.MAPPER.valueToTree(new Document(List.copyOf(partitions.keySet()), partitions, acls)),
                () -> script ? scriptOf(partitions, acls) : tablesOf(partitions, acls));
        return 0;
    }

    private List<Acl> renamed(List<Acl> acls) {
        renamed.forEach((usual, actual) -> {
            if (acls.stream().noneMatch(acl -> acl.principal().equals(usual)) || !actual.matches("\\w+:.+")) {
                throw CommandFailure.badInput("--principal takes one that this command prints, '=' and TYPE:NAME, not '"
                        + usual + "=" + actual + "'.");
            }
        });
        return acls.stream()
                .map(acl -> acl.heldBy(renamed.getOrDefault(acl.principal(), acl.principal())))
                .toList();
    }

    private List<String> tablesOf(Map<String, Integer> partitions, List<Acl> acls) {
        TextTable topics = new TextTable(List.of("topic", "partitions", "settings"), Set.of(1));
        partitions.forEach(
                (topic, count) -> topics.add(List.of(topic, count.toString(), String.join(" ", settingsOf(topic)))));
        TextTable table = new TextTable(List.of("principal", "operation", "resource", "name", "pattern"), Set.of());
        acls.forEach(
                acl -> table.add(List.of(acl.principal(), acl.operation(), acl.resource(), acl.name(), acl.pattern())));
        return Stream.of(topics.lines(), List.of(""), table.lines())
                .flatMap(List::stream)
                .toList();
    }

    private List<String> scriptOf(Map<String, Integer> partitions, List<Acl> acls) {
        List<String> lines = new ArrayList<>(List.of("#!/bin/sh", "set -e"));
        partitions.forEach(
                (topic, count) -> lines.add("kafka-topics.sh \"$@\" --create --if-not-exists --topic %s --partitions %s"
                                .formatted(quoted(topic), count)
                        + settingsOf(topic).stream()
                                .map(setting -> " --config " + setting)
                                .collect(Collectors.joining())));
        for (Acl acl : acls) {
            lines.add(
                    "kafka-acls.sh \"$@\" --add --allow-principal %s --operation %s --%s %s --resource-pattern-type %s"
                            .formatted(
                                    quoted(acl.principal()),
                                    acl.operation(),
                                    acl.resource(),
                                    quoted(acl.name()),
                                    acl.pattern()));
        }
        return lines;
    }

    private List<String> settingsOf(String topic) {
        return TopicSettings.of(new Topics(prefix), topic).entrySet().stream()
                .map(setting -> setting.getKey() + "=" + setting.getValue())
                .sorted()
                .toList();
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
