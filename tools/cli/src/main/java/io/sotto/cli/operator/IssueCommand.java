package io.sotto.cli.operator;

import io.sotto.cli.local.LocalTopics;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.messaging.identity.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto token issue}. */
@Command(name = "issue", description = "Makes a token, stores its hash, and prints it this once.")
final class IssueCommand implements Callable<Integer> {
    private final Clock clock = Clock.systemUTC();

    private static final int MAX_DAYS = 36_500;

    @Mixin
    Output output;

    @Mixin
    TokenPlace place;

    @Parameters(paramLabel = "ANALYST", description = "Whose it is. Tokens of one name share results and spending.")
    String analyst;

    @Option(names = "--role", paramLabel = "ROLE", description = "analyst (the default) or administrator.")
    Tokens.Role role = Tokens.Role.ANALYST;

    @Option(names = "--use", paramLabel = "USE", description = "http or kafka. Default: http, or kafka with --topics.")
    Optional<Tokens.Use> use = Optional.empty();

    @Option(
            names = "--topics",
            paramLabel = "NAME",
            description = "Ties it to the topics sotto.analyst.NAME.queries and sotto.analyst.NAME.results.")
    Optional<String> topics = Optional.empty();

    @Option(names = "--days", paramLabel = "N", description = "Expires after this many days. Default: never.")
    Optional<Integer> days = Optional.empty();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path file = place.path();
        String token = Tokens.generate();
        Tokens.Entry entry = entryOf(token);
        // First, so that a failure leaves no token that nobody holds.
        if (place.local().isPresent() && topics.isPresent()) {
            LocalTopics.createOwn(place.local().orElseThrow(), topics.get());
        }
        Tokens.update(file, tokens -> Checked.input("The token", () -> tokens.with(entry)));
        output.progress("Token " + entry.id() + " is for " + analyst + ". It is shown only this once:");
        output.result(TokenCommand.describe(entry).put("token", token), () -> List.of(token));
        return 0;
    }

    private Tokens.Entry entryOf(String token) {
        Tokens.Use chosen = use.orElse(topics.isPresent() ? Tokens.Use.KAFKA : Tokens.Use.HTTP);
        if (role == Tokens.Role.ADMINISTRATOR && chosen == Tokens.Use.KAFKA) {
            throw CommandFailure.badInput("An administrator's token is for http: the role adds nothing over Kafka.");
        }
        if (days.filter(count -> count < 1 || count > MAX_DAYS).isPresent()) {
            throw CommandFailure.badInput("--days must be from 1 to " + MAX_DAYS + ".");
        }
        Optional<String> expires = days.map(count -> clock.instant()
                .plus(Duration.ofDays(count))
                .truncatedTo(ChronoUnit.SECONDS)
                .toString());
        return Checked.input(
                "The token",
                () -> new Tokens.Entry(
                        analyst, Tokens.hash(token), Set.of(chosen), role, topics.orElse(null), expires.orElse(null)));
    }
}
