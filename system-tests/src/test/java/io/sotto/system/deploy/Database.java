package io.sotto.system.deploy;

import io.sotto.system.support.Servers;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** A PostgreSQL server with one user besides its administrator, who must give a password. */
record Database(Servers.Postgres server, String user) implements AutoCloseable {
    static Database start(String user, String password) throws IOException, SQLException {
        Database database = new Database(Servers.postgres(), user);
        database.execute("CREATE USER " + user + " PASSWORD $text$" + password + "$text$");
        database.execute("""
                DO $$ BEGIN EXECUTE format(
                  'COPY (VALUES (''host all postgres all trust''), (''host all all all scram-sha-256'')) TO %L',
                  current_setting('hba_file')); END $$;
                SELECT pg_reload_conf()
                """);
        return database;
    }

    String address() {
        return server.host() + ":" + server.port();
    }

    void create(String name) throws SQLException {
        execute("CREATE DATABASE " + name + " OWNER " + user);
    }

    /** As the administrator, in the database {@code postgres}. */
    void execute(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(server.url());
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
