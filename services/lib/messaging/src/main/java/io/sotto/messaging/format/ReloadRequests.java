package io.sotto.messaging.format;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a holder asks their running party to read its sources again: by files in its state directory. Only the holder
 * can write there or read the report, so the party needs no route and no password for it.
 */
public record ReloadRequests(Path stateDirectory) {
    /** {@code loaded} is false if any source could not be read. */
    public record Report(boolean loaded, List<String> lines) {}

    private static final Pattern APPROVAL = Pattern.compile("reload-[^.]+\\.(.*)\\.request");
    private static final Duration TAKEN_WITHIN = Duration.ofSeconds(10);
    private static final Duration LOADED_WITHIN = Duration.ofHours(1);

    /**
     * The party's report; empty if no party takes the request, or none finishes it.
     *
     * @param grown the dataset whose growth the holder approves. It goes in the file's name, which appears whole.
     */
    public Optional<Report> ask(Optional<String> grown) throws IOException, InterruptedException {
        Path request = stateDirectory.resolve("reload-" + UUID.randomUUID()
                + grown.map(name -> "." + URLEncoder.encode(name, StandardCharsets.UTF_8))
                        .orElse("") + ".request");
        Path report = reportOf(request);
        Countdown toTake = new Countdown(TAKEN_WITHIN);
        Countdown toLoad = new Countdown(LOADED_WITHIN);
        Files.createFile(request);
        try {
            while (!Files.exists(report)) {
                if ((Files.exists(request) ? toTake : toLoad).isOver()) {
                    return Optional.empty();
                }
                Thread.sleep(100);
            }
            return Optional.of(Json.read(Files.readString(report), Report.class));
        } finally {
            Files.deleteIfExists(request);
            Files.deleteIfExists(report);
        }
    }

    /** Answers the requests that are waiting. */
    public void serve(Function<Optional<String>, Report> reload) throws IOException {
        if (!Files.isDirectory(stateDirectory)) {
            return;
        }
        try (DirectoryStream<Path> requests = Files.newDirectoryStream(stateDirectory, "reload-*.request")) {
            for (Path request : requests) {
                if (Files.deleteIfExists(request)) {
                    Report report = new Report(false, List.of("The reload failed. See the party's log."));
                    try {
                        Matcher name = APPROVAL.matcher(String.valueOf(request.getFileName()));
                        report = reload.apply(name.matches() ? Optional.of(name.group(1)) : Optional.empty());
                    } finally {
                        PrivateFiles.replace(reportOf(request), Json.write(report));
                    }
                }
            }
        }
    }

    private static Path reportOf(Path request) {
        return request.resolveSibling(request.getFileName() + ".report");
    }
}
