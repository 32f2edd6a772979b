package io.sotto.system.released;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;

/** A copy of what the first release stored, from which today's services start. */
final class ReleasedState implements AutoCloseable {
    static final Path RECORDED = Cli.HOME.resolve("system-tests/src/test/released");
    static final List<String> LEDGERS = List.of("party-1", "party-2", "party-3", "budget-accountant");

    final Path home;
    final Federation federation;

    ReleasedState(String database, Path home) throws IOException {
        this.home = home;
        this.federation = new Federation(home.resolve("federation"));
        copy(RECORDED.resolve(database), home);
        copy(RECORDED.resolve("tables"), home.resolve("tables"));
        for (String name : List.of("federation/federation.yaml", "federation/local.json")) {
            Files.writeString(home.resolve(name), placed(Files.readString(home.resolve(name))));
        }
    }

    /** The recorded files say HOME for the folder that they were in. */
    String placed(String text) {
        return text.replace("HOME/", home + "/");
    }

    void restoreInto(Servers.Postgres server) throws IOException, SQLException {
        for (String member : LEDGERS) {
            String database = member.replace('-', '_');
            String url = server.url().replace("/postgres?", "/" + database + "?");
            execute(server.url(), "CREATE DATABASE " + database);
            execute(url, Files.readString(home.resolve(member + ".sql")));
            federation.override(member, "sotto.state.postgres.url=" + url);
        }
    }

    JsonNode reply(String name) throws IOException {
        return Json.read(Files.readString(replyFile(name)), JsonNode.class);
    }

    Path replyFile(String name) {
        return home.resolve("replies/" + name + ".json");
    }

    @Override
    public void close() throws IOException {
        federation.close();
    }

    private static void execute(String url, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** A checkout does not keep the permissions that key files need. */
    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(from)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.setPosixFilePermissions(Files.copy(file, copy), PosixFilePermissions.fromString("rw-------"));
            }
        }
    }
}
