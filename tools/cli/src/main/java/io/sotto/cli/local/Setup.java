package io.sotto.cli.local;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.core.session.CoinSource;
import io.sotto.core.sharing.Committee;
import io.sotto.messaging.format.PrivateFiles;
import io.sotto.messaging.format.YamlFile;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Tokens;
import io.sotto.messaging.message.DatasetCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Writes a federation's files into its directory. What is already there of keys and ledgers is kept. */
final class Setup {
    private static final String ANALYST = "local";

    private final LocalDirectory directory;

    Setup(LocalDirectory directory) {
        this.directory = directory;
    }

    /** The layout with these datasets added or replaced. Writes nothing. */
    static Layout plan(Optional<Layout> earlier, List<DatasetSources> datasets, Optional<Integer> parties) {
        DatasetCatalog distinct = new DatasetCatalog(
                datasets.stream().map(DatasetSources::dataset).toList());
        int files = datasets.stream()
                .mapToInt(given -> given.sources().size())
                .max()
                .orElse(0);
        int count = parties.or(() -> earlier.map(Layout::parties)).orElse(Math.max(files, Committee.MIN_SIZE));
        if (count < Committee.MIN_SIZE || count > Committee.MAX_SIZE) {
            throw CommandFailure.badInput("A federation has " + Committee.MIN_SIZE + " to " + Committee.MAX_SIZE
                    + " parties, not " + count + ".");
        }
        if (earlier.isPresent() && earlier.get().parties() != count) {
            throw CommandFailure.badInput("This federation has " + earlier.get().parties()
                    + " parties, and its roster is fixed. Use another --dir for " + count + ".");
        }
        if (files > count) {
            throw CommandFailure.badInput("There are " + files + " data files for " + count + " parties.");
        }
        Map<String, List<String>> sources = new TreeMap<>();
        earlier.ifPresent(layout -> sources.putAll(layout.sources()));
        sources.keySet().removeIf(name -> distinct.find(name).isPresent());
        datasets.forEach(given -> sources.put(given.dataset().name(), given.sources()));
        return new Layout(
                YamlFile.VERSION,
                count,
                sources,
                earlier.map(Layout::ports).orElse(Map.of()),
                earlier.map(Layout::broker).orElse(null));
    }

    void write(Layout layout, List<DatasetSources> datasets, Optional<CoinSource> coins) throws IOException {
        Files.createDirectories(directory.datasets());
        for (DatasetSources given : datasets) {
            Files.write(directory.datasetFile(given.dataset().name()), Files.readAllBytes(given.file()));
        }
        if (!Files.exists(directory.roster())) {
            List<Member> parties =
                    layout.partyNames().stream().map(this::member).toList();
            Roster roster = new Roster(
                    YamlFile.VERSION,
                    "local",
                    coins.orElse(CoinSource.KEYED),
                    member(Layout.GATEWAY),
                    member(Layout.ACCOUNTANT),
                    parties);
            PrivateFiles.create(directory.roster(), YamlFile.text(roster));
        }
        PrivateFiles.replace(directory.layoutFile(), YamlFile.text(layout));
    }

    /** The token of the administrator {@code local}. A lost or revoked one is replaced, and other analysts' are kept. */
    String token() {
        List<Tokens.Entry> issued = Files.exists(directory.tokens())
                ? Tokens.read(directory.tokens()).tokens()
                : List.of();
        return directory
                .readAccess()
                .map(LocalAccess::token)
                .filter(token ->
                        issued.stream().anyMatch(entry -> entry.sha256().equals(Tokens.hash(token))))
                .orElseGet(() -> {
                    String token = Tokens.generate();
                    Set<Tokens.Use> both = EnumSet.allOf(Tokens.Use.class);
                    List<Tokens.Entry> lost = issued.stream()
                            .filter(entry -> entry.analyst().equals(ANALYST)
                                    && entry.use().equals(both))
                            .toList();
                    Tokens.Entry entry =
                            new Tokens.Entry(ANALYST, Tokens.hash(token), both, Tokens.Role.ADMINISTRATOR, null, null);
                    Tokens.update(
                            directory.tokens(), tokens -> tokens.without(lost).with(entry));
                    return token;
                });
    }

    private Member member(String name) {
        Path file = directory.home(name).resolve("identity.yaml");
        if (!Files.exists(file)) {
            Identity.generate().writeSecretTo(file);
        }
        return new Member(name, Identity.read(file).publicKeys());
    }
}
