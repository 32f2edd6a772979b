package io.sotto.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The layout of {@code --help}, whose examples are all in {@code examples.txt}. */
final class Help {

    private Help() {}

    static void addTo(CommandLine command) {
        command.getCommandSpec()
                .usageMessage()
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .longOptionsMaxWidth(24)
                .descriptionHeading("%n")
                .parameterListHeading("%n")
                .optionListHeading("%nOptions:%n")
                .commandListHeading("%nCommands:%n");
        command.getHelpSectionMap()
                .put(
                        UsageMessageSpec.SECTION_KEY_FOOTER,
                        help -> footer(help.commandSpec().qualifiedName()));
        command.getSubcommands().values().forEach(Help::addTo);
    }

    private static String footer(String command) {
        List<String> examples = resource()
                .lines()
                .dropWhile(line -> !line.equals("[" + command + "]"))
                .skip(1)
                .takeWhile(line -> !line.startsWith("["))
                .toList();
        return examples.isEmpty()
                ? ""
                : "\nExamples:\n" + String.join("\n", examples).stripTrailing() + "\n";
    }

    private static String resource() {
        try (InputStream in = Objects.requireNonNull(Help.class.getResourceAsStream("examples.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }
}
