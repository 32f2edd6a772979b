package io.sotto.cli.operator;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.core.session.CoinSource;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.PrivateFiles;
import io.sotto.messaging.format.YamlFile;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.PublicKeys;
import io.sotto.messaging.identity.Roster;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.yaml.snakeyaml.reader.UnicodeReader;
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
    private static final int MAX_KEY_FILE_CHARACTERS = 1024;

    private RosterCommand() {}

    @Command(
            name = "create",
            description =
                    "Assembles a roster from the public keys that 'sotto keygen' printed, or files that hold them.")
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
            Member asGateway = member(gateway);
            Member asAccountant = member(accountant);
            requireDistinct(Stream.concat(Stream.of(asGateway, asAccountant), members.stream())
                    .toList());
            String name = Checked.input("--federation", () -> Member.requireName(federation));
            Roster roster = Checked.input(
                    "The roster", () -> new Roster(YamlFile.VERSION, name, coins, asGateway, asAccountant, members));
            PrivateFiles.create(file, YamlFile.text(roster));
            // It is public, and services read it under accounts of their own.
            var unused = file.toFile().setReadable(true, false);
            return announce(output, file, roster);
        }
    }

    @Command(name = "fingerprint", description = "Checks a roster, and prints the digest that operators compare.")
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

    @Command(name = "key", description = "Prints an identity's public key again.")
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
            description = "Gives a member a new key. A party's old key is kept, for old receipts only.")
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
        String key = keyIn(parts[1]);
        return Checked.input("The member '" + parts[0] + "'", () -> new Member(parts[0], PublicKeys.parse(key)));
    }

    /** A key, or the file that it was saved in. */
    private static String keyIn(String argument) {
        File file = new File(argument);
        if (!file.isFile()) {
            return argument;
        }
        try (Reader text = new UnicodeReader(new FileInputStream(file))) {
            CharBuffer start = CharBuffer.allocate(MAX_KEY_FILE_CHARACTERS);
            var unused = text.read(start);
            return start.flip().toString();
        } catch (IOException unreadable) {
            throw CommandFailure.badInput("The key file " + file + " cannot be read as text.");
        }
    }

    private static void requireDistinct(List<Member> members) {
        Set<String> names = new HashSet<>();
        Map<PublicKeys, String> owners = new HashMap<>();
        for (Member member : members) {
            if (!names.add(member.name())) {
                throw CommandFailure.badInput("Two members are named '" + member.name() + "'.");
            }
            String earlier = owners.put(member.key(), member.name());
            if (earlier != null) {
                throw CommandFailure.badInput(
                        earlier + " and " + member.name() + " have the same key. Run 'sotto keygen' for each service.");
            }
        }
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
