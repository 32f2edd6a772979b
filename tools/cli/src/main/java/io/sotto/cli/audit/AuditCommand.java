package io.sotto.cli.audit;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.core.audit.Audit;
import io.sotto.core.audit.Effort;
import io.sotto.core.sharing.Committee;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Exits with 1 if a mechanism fails or a broken protocol is missed. */
@Command(
        name = "audit",
        description = "Tests each mechanism, and three protocols that are known to be broken, against an insider.")
public final class AuditCommand implements Callable<Integer> {
    /** The sets of seeds to fix double with each party. */
    private static final int MAX_PARTIES = 5;

    private final Supplier<List<Subject>> catalogue;

    @Mixin
    Output output;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write a report with plots.")
    private @Nullable Path html;

    @Option(names = "--only", paramLabel = "NAME", split = ",", description = "Audit only these protocols.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--parties", paramLabel = "N", description = "From 3, the default, to 5.")
    private int parties = Committee.MIN_SIZE;

    @Option(names = "--seed", paramLabel = "N", description = "Repeat an earlier audit. No real data is involved.")
    private long seed = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);

    public AuditCommand() {
        this(Subjects::all);
    }

    AuditCommand(Supplier<List<Subject>> catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public Integer call() {
        if (parties < Committee.MIN_SIZE || parties > MAX_PARTIES) {
            throw CommandFailure.badInput("--parties must be from 3 to " + MAX_PARTIES + ", not " + parties + ".");
        }
        List<Subject> chosen = chosen();
        if (html != null) {
            requireWritable(html);
        }
        List<Finding> findings = new ArrayList<>();
        for (Subject subject : chosen) {
            output.progress("Auditing %s (%s of %s)".formatted(subject.name(), findings.size() + 1, chosen.size()));
            Effort effort = new Effort(new Committee(parties), subject.copies(), 1);
            findings.add(new Finding(subject, Audit.of(subject.claim(), effort, seed)));
        }
        Report report = new Report(parties, seed, findings);
        if (html != null) {
            write(html, HtmlPage.of(report));
        }
        output.result(report.json(), () -> report.text(output.screen()));
        return report.isAsExpected() ? 0 : 1;
    }

    private List<Subject> chosen() {
        List<Subject> subjects = catalogue.get();
        List<String> names = subjects.stream().map(Subject::name).toList();
        for (String name : only) {
            if (!names.contains(name)) {
                throw CommandFailure.badInput(
                        "There is no protocol '" + name + "'. Choose from " + String.join(", ", names) + ".");
            }
        }
        return subjects.stream()
                .filter(subject -> only.isEmpty() || only.contains(subject.name()))
                .toList();
    }

    /** Refuses at once, rather than after the audit. */
    private static void requireWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw CommandFailure.badInput("Cannot write " + file + ": it is a directory.");
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw CommandFailure.badInput("Cannot write " + file + ": its directory is missing, or it is read-only.");
        }
    }

    private static void write(Path file, String page) {
        try {
            Files.writeString(file, page);
        } catch (IOException cause) {
            throw CommandFailure.failed("Cannot write " + file + ": " + cause.getMessage());
        }
    }
}
