package io.sotto.cli.operator;

import io.sotto.cli.CommandFailure;
import io.sotto.cli.Output;
import io.sotto.cli.TextTable;
import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto roster acls}. */
@Command(
        name = "acls",
        description = "Prints the least Kafka ACLs that the federation needs.",
        footer = {
            "%nExamples:",
            "  sotto roster acls roster.yaml --tokens tokens.yaml",
            "  sotto roster acls roster.yaml --script > acls.sh"
        })
final class AclsCommand implements Callable<Integer> {
    private record Document(List<String> topics, List<Acl> acls) {}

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

    @Option(names = "--script", description = "Print a shell script that passes its arguments to kafka-acls.sh.")
    boolean script;

    @Override
    public Integer call() {
        if (!prefix.matches("[A-Za-z0-9._-]{1,160}")) {
            throw CommandFailure.badInput("--topic-prefix is 1 to 160 letters, digits and . _ -");
        }
        List<Tokens.Entry> entries =
                tokens.map(file -> Tokens.read(file).tokens()).orElse(List.of());
        List<Acl> acls = renamed(Acl.neededBy(Roster.read(roster), entries, new Topics(prefix)));
        List<String> topics = acls.stream()
                .filter(acl -> acl.resource().equals("topic") && acl.pattern().equals("literal"))
                .map(Acl::name)
                .distinct()
                .toList();
        output.result(
                Json.MAPPER.valueToTree(new Document(topics, acls)), () -> script ? scriptOf(acls) : tableOf(acls));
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

    private static List<String> tableOf(List<Acl> acls) {
        TextTable table = new TextTable(List.of("principal", "operation", "resource", "name", "pattern"), Set.of());
        acls.forEach(
                acl -> table.add(List.of(acl.principal(), acl.operation(), acl.resource(), acl.name(), acl.pattern())));
        return table.lines();
    }

    private static List<String> scriptOf(List<Acl> acls) {
        List<String> lines = new ArrayList<>(List.of("#!/bin/sh", "set -e"));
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

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
