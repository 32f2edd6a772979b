package io.sotto.cli.doctor;

import io.sotto.cli.doctor.Findings.Finding;
import io.sotto.cli.local.LocalDirectory;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.cli.terminal.Terminal;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Roster;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sotto doctor}. */
@Command(
        name = "doctor",
        description = "Says why a federation is not ready, as one member sees it. It spends and changes nothing.")
public final class DoctorCommand implements Callable<Integer> {
    private record Document(boolean ready, String member, List<Finding> findings) {}

    private static final int MAX_WAIT_SECONDS = 600;

    @Mixin
    Output output;

    @Option(names = "--config", paramLabel = "FILE", description = "A service's properties.")
    Optional<Path> config = Optional.empty();

    @Option(names = "--dir", paramLabel = "DIR", description = "A local federation.")
    Optional<Path> dir = Optional.empty();

    @Option(
            names = "--as",
            paramLabel = "MEMBER",
            description = "With --dir, whose view to take. Default: the gateway.")
    Optional<String> member = Optional.empty();

    /** Longer than the time between a member's pings, which tell one that is down from one that cannot hear. */
    @Option(names = "--wait", paramLabel = "SECONDS", description = "For the broker, and for the peers. Default: 12.")
    int waitSeconds = 12;

    @Override
    public Integer call() throws InterruptedException {
        if (waitSeconds < 1 || waitSeconds > MAX_WAIT_SECONDS) {
            throw CommandFailure.badInput("--wait is from 1 to " + MAX_WAIT_SECONDS + " seconds.");
        }
        if (dir.isPresent() ? config.isPresent() : member.isPresent()) {
            throw CommandFailure.badInput("Give either --config, or --dir with or without --as.");
        }
        MemberSettings settings = dir.map(this::ofLocal)
                .or(() -> config.map(this::ofFile))
                .orElseGet(() -> {
                    Path here = Path.of("").toAbsolutePath();
                    return new MemberSettings(here, here.resolve(MemberSettings.FILE), System.getenv());
                });
        Findings findings = new Examination(settings, Duration.ofSeconds(waitSeconds)).run();
        boolean ready = findings.problems() == 0;
        output.result(
                Json.MAPPER.valueToTree(new Document(ready, settings.name(), findings.all())), () -> textOf(findings));
        return ready ? 0 : 1;
    }

    /** A local federation's processes are kept from the environment's settings too. */
    private MemberSettings ofLocal(Path root) {
        LocalDirectory directory = new LocalDirectory(root).existing();
        Roster roster = Roster.read(directory.roster());
        String name = member.orElse(roster.gateway().name());
        if (roster.member(name).isEmpty()) {
            throw CommandFailure.badInput("The roster has no member named '" + name + "'.");
        }
        Path home = directory.home(name);
        return new MemberSettings(home, home.resolve(MemberSettings.FILE), Map.of());
    }

    private MemberSettings ofFile(Path given) {
        if (!Files.isRegularFile(given)) {
            throw CommandFailure.badInput("There is no file " + given + ".");
        }
        Path file = given.toAbsolutePath().normalize();
        // A service finds that one from its working directory.
        Path home = file.endsWith(MemberSettings.FILE)
                ? Objects.requireNonNull(file.getParent()).getParent()
                : Path.of("").toAbsolutePath();
        return new MemberSettings(Objects.requireNonNull(home), file, System.getenv());
    }

    private List<String> textOf(Findings findings) {
        List<String> lines = new ArrayList<>();
        for (Finding finding : findings.all()) {
            String margin = "%-8s %-11s "
                    .formatted(finding.status().label(), finding.check().label());
            int width = Math.max(margin.length(), output.screen().width() - margin.length());
            List<String> text = new ArrayList<>(Terminal.wrap(finding.detail(), width));
            if (finding.remedy() != null) {
                text.addAll(Terminal.wrap(finding.remedy(), width));
            }
            for (int line = 0; line < text.size(); line++) {
                lines.add((line == 0 ? margin : " ".repeat(margin.length())) + text.get(line));
            }
        }
        long problems = findings.problems();
        lines.add("");
        lines.add(
                problems == 0
                        ? "The federation is ready."
                        : "The federation is not ready: " + problems + (problems == 1 ? " problem." : " problems."));
        return lines;
    }
}
