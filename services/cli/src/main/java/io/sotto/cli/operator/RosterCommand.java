package io.sotto.cli.operator;

import io.sotto.cli.CommandFailure;
import io.sotto.cli.Output;
import io.sotto.core.session.CoinSource;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.PrivateFiles;
import io.sotto.messaging.format.YamlFile;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.PublicKeys;
import io.sotto.messaging.identity.Roster;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto roster}. */
@Command(
        name = "roster",
        description = "Makes and checks the file that lists a federation's members and their keys.",
        subcommands = {
            RosterCommand.Create.class,
            RosterCommand.Fingerprint.class,
            RosterCommand.Key.class,
            RosterCommand.Rotate.class,
            AclsCommand.class
        })
public final class RosterCommand {
    private RosterCommand() {}

    @Command(
            name = "create",
            description = "Assembles a roster from the public keys that 'sotto keygen' printed.",
            footer = {
                "%nExample:",
                "  sotto roster create roster.yaml --federation clinics \\",
                "    --gateway gateway=KEY --accountant accountant=KEY \\",
                "    --party north=KEY --party south=KEY --party west=KEY"
            })
    static final class Create implements Callable<Integer> {
        @Mixin
        Output output;

        @Parameters(paramLabel = "ROSTER", description = "The file to make.")
        Path file;

        @Option(names = "--federation", required = true, paramLabel = "NAME", description = "Can never change.")
        String federation;

        @Option(names = "--gateway", required = true, paramLabel = "NAME=KEY", description = "The query gateway.")
        String gateway;

        @Option(names = "--accountant", required = true, paramLabel = "NAME=KEY", description = "The accountant.")
        String accountant;

        @Option(names = "--party", required = true, paramLabel = "NAME=KEY", description = "3 to 9 times.")
        List<String> parties;

        @Option(names = "--coins", paramLabel = "KIND", description = "keyed (the default), dealt or checked.")
        CoinSource coins = CoinSource.KEYED;

        @Override
        public Integer call() {
            List<Member> members = parties.stream().map(RosterCommand::member).toList();
            Roster roster = Checked.input(
                    "The roster",
                    () -> new Roster(
                            YamlFile.VERSION, federation, coins, member(gateway), member(accountant), members));
            PrivateFiles.create(file, YamlFile.text(roster));
            return announce(output, file, roster);
        }
    }

    @Command(
            name = "fingerprint",
            description = "Checks a roster, and prints the digest that operators compare.",
            footer = {"%nExample:", "  sotto roster fingerprint roster.yaml"})
    static final class Fingerprint implements Callable<Integer> {
        @Mixin
        Output output;

        @Parameters(paramLabel = "ROSTER", description = "The roster.")
        Path file;

        @Override
        public Integer call() {
            return print(output, "fingerprint", Roster.read(file).fingerprint());
        }
    }

    @Command(
            name = "key",
            description = "Prints an identity's public key again.",
            footer = {"%nExample:", "  sotto roster key identity.yaml"})
    static final class Key implements Callable<Integer> {
        @Mixin
        Output output;

        @Parameters(paramLabel = "IDENTITY", description = "The file that 'sotto keygen' wrote.")
        Path file;

        @Override
        public Integer call() {
            return print(output, "key", Identity.read(file).publicKeys().toString());
        }
    }

    @Command(
            name = "rotate",
            description = "Gives a member a new key. A party's old key is kept, for old receipts only.",
            footer = {"%nExample:", "  sotto roster rotate roster.yaml north=KEY"})
    static final class Rotate implements Callable<Integer> {
        @Mixin
        Output output;

        @Parameters(index = "0", paramLabel = "ROSTER", description = "The roster, which is changed in place.")
        Path file;

        @Parameters(index = "1", paramLabel = "NAME=KEY", description = "The member, and its new public key.")
        String renewed;

        @Override
        public Integer call() {
            Member member = member(renewed);
            PrivateFiles.update(
                    file,
                    () -> YamlFile.text(Checked.input(
                            "The new key", () -> Roster.read(file).rotated(member.name(), member.key()))));
            return announce(output, file, Roster.read(file));
        }
    }

    private static Member member(String argument) {
        String[] parts = argument.split("=", 2);
        if (parts.length < 2) {
            throw CommandFailure.badInput("Give each member as NAME=KEY, with the key that 'sotto keygen' printed.");
        }
        return Checked.input("The member '" + parts[0] + "'", () -> new Member(parts[0], PublicKeys.parse(parts[1])));
    }

    private static int announce(Output output, Path file, Roster roster) {
        output.progress("Give " + file + " to every operator, and compare its fingerprint by another channel:");
        return print(output, "fingerprint", roster.fingerprint());
    }

    private static int print(Output output, String field, String value) {
        output.result(Json.MAPPER.createObjectNode().put(field, value), () -> List.of(value));
        return 0;
    }
}
