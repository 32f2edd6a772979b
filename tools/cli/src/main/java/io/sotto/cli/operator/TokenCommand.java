package io.sotto.cli.operator;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.cli.terminal.TextTable;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Tokens;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto token}. */
@Command(
        name = "token",
        description = "Issues, lists and revokes analysts' tokens. A running gateway follows at once.",
        subcommands = {IssueCommand.class, TokenCommand.Show.class, TokenCommand.Revoke.class})
public final class TokenCommand {
    private static final Clock CLOCK = Clock.systemUTC();

    private TokenCommand() {}

    @Command(name = "list", description = "Lists the tokens by id. The tokens themselves are not stored.")
    static final class Show implements Callable<Integer> {
        @Mixin
        Output output;

        @Mixin
        TokenPlace place;

        @Override
        public Integer call() {
            show(output, "tokens", Tokens.read(place.path()).tokens());
            return 0;
        }
    }

    @Command(
            name = "revoke",
            description = "Revokes one token, or all of an analyst's. Their results and spending stay.")
    static final class Revoke implements Callable<Integer> {
        @Mixin
        Output output;

        @Mixin
        TokenPlace place;

        @Parameters(arity = "0..1", paramLabel = "ID", description = "An id from 'sotto token list', or the token.")
        Optional<String> id = Optional.empty();

        @Option(names = "--analyst", paramLabel = "NAME", description = "Revoke every token of this analyst.")
        Optional<String> analyst = Optional.empty();

        @Override
        public Integer call() {
            if (id.isPresent() == analyst.isPresent()) {
                throw CommandFailure.badInput("Give either a token's id or --analyst.");
            }
            Path file = place.path();
            List<Tokens.Entry> revoked = new ArrayList<>();
            Tokens.update(file, tokens -> {
                tokens.tokens().stream().filter(this::isMeant).forEach(revoked::add);
                if (revoked.isEmpty()) {
                    throw CommandFailure.badInput(file + " has no such token. See 'sotto token list'.");
                }
                return tokens.without(revoked);
            });
            output.text(List.of("Revoked:"));
            show(output, "revoked", revoked);
            return 0;
        }

        private boolean isMeant(Tokens.Entry entry) {
            return id.map(given -> entry.id().equals(given) || entry.sha256().equals(Tokens.hash(given)))
                    .orElseGet(() -> entry.analyst().equals(analyst.orElseThrow()));
        }
    }

    static ObjectNode describe(Tokens.Entry entry) {
        ObjectNode fields = Json.MAPPER
                .createObjectNode()
                .put("id", entry.id())
                .put("analyst", entry.analyst())
                .put("role", word(entry.role()))
                .put("topics", entry.topics())
                .put("expires", entry.expires());
        entry.use().stream().map(TokenCommand::word).forEach(fields.putArray("use")::add);
        return fields;
    }

    private static void show(Output output, String field, List<Tokens.Entry> entries) {
        ObjectNode document = Json.MAPPER.createObjectNode();
        entries.stream().map(TokenCommand::describe).forEach(document.putArray(field)::add);
        TextTable table = new TextTable(List.of("id", "analyst", "role", "use", "topics", "expires"), Set.of());
        for (Tokens.Entry entry : entries) {
            table.add(List.of(
                    entry.id(),
                    entry.analyst(),
                    word(entry.role()),
                    String.join(
                            ",", entry.use().stream().map(TokenCommand::word).toList()),
                    Objects.requireNonNullElse(entry.topics(), ""),
                    Objects.requireNonNullElse(entry.expires(), "never")
                            + (entry.expiredAt(CLOCK.instant()) ? " (expired)" : "")));
        }
        output.result(document, table::lines);
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
