package io.sotto.cli.local;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.messaging.format.Countdown;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Waits until every service is ready, which means that it hears itself through the broker. */
final class Readiness {
    /** Long enough for nine parties to load large files on a small machine. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final Duration REMINDER = Duration.ofSeconds(10);
    private static final Pattern INPUT_FAULT =
            Pattern.compile("io\\.sotto\\.[\\w.]+\\.(?:Setup|Dataset|Table)Exception: (.*)");
    private static final Pattern CAUSE = Pattern.compile("Caused by: (.*)");

    private final LocalDirectory directory;
    private final Layout layout;
    private final Consumer<String> progress;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    Readiness(LocalDirectory directory, Layout layout, Consumer<String> progress) {
        this.directory = directory;
        this.layout = layout;
        this.progress = progress;
    }

    void await(Map<String, Process> started) throws IOException, InterruptedException {
        Countdown timeLeft = new Countdown(PATIENCE);
        Countdown quiet = new Countdown(REMINDER);
        List<String> waiting = new ArrayList<>(layout.services());
        while (!waiting.isEmpty()) {
            for (Map.Entry<String, Process> process : started.entrySet()) {
                if (!process.getValue().isAlive()) {
                    throw failureOf(process.getKey());
                }
            }
            long seconds = timeLeft.elapsed().toSeconds();
            if (isReady(waiting.get(0))) {
                progress.accept("  " + waiting.remove(0) + " is ready (" + seconds + " s)");
                quiet = new Countdown(REMINDER);
                continue;
            }
            if (timeLeft.isOver()) {
                throw CommandFailure.failed(
                        waiting.get(0) + " did not get ready. See " + directory.log(waiting.get(0)));
            }
            if (quiet.isOver()) {
                progress.accept("  waiting for " + String.join(", ", waiting) + " (" + seconds + " s)");
                quiet = new Countdown(REMINDER);
            }
            Thread.sleep(200);
        }
    }

    private boolean isReady(String service) throws InterruptedException {
        HttpRequest probe = HttpRequest.newBuilder(URI.create(layout.url(service) + "/q/health/ready"))
                .timeout(Duration.ofSeconds(5))
                .build();
        try {
            return http.send(probe, HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
        } catch (IOException notListening) {
            return false;
        }
    }

    private CommandFailure failureOf(String process) throws IOException {
        String log = new String(Files.readAllBytes(directory.log(process)), StandardCharsets.UTF_8);
        Matcher inputFault = INPUT_FAULT.matcher(log);
        if (inputFault.find()) {
            return CommandFailure.badInput(process + " could not start. " + inputFault.group(1));
        }
        String cause = CAUSE.matcher(log)
                .results()
                .map(match -> match.group(1))
                .reduce((earlier, later) -> later)
                .or(() -> log.lines().reduce((earlier, later) -> later))
                .orElse("It was stopped.");
        return CommandFailure.failed(process + " could not start: " + cause + "\nSee " + directory.log(process));
    }
}
