package io.sotto.table.source;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.postgresql.Driver;

/** A PostgreSQL table or view. The driver gets the URL without its parameters, since it logs URLs. */
final class PostgresSource extends SqlSource {
    private static final Pattern URL = Pattern.compile("(jdbc:postgresql://[\\w.:,\\[\\]-]+/[^/?@;=&]*)\\?(.*)");
    private static final String USAGE =
            "Write it like jdbc:postgresql://host:5432/database?user=name&table=schema.view,"
                    + " with special characters percent-encoded.";

    /** The class of errors whose messages quote a value. */
    private static final String DATA_EXCEPTION = "22";

    private final String server;
    private final Properties parameters;

    private PostgresSource(String server, Properties parameters, Predicate<String> wanted) {
        super(wanted);
        this.server = server;
        this.parameters = parameters;
    }

    static PostgresSource of(String url, Predicate<String> wanted) {
        Matcher parts = URL.matcher(url);
        Properties parameters = new Properties();
        parameters.setProperty("ApplicationName", "sotto");
        parameters.setProperty("loginTimeout", "30");
        parameters.setProperty("socketTimeout", "600");
        if (!parts.matches()) {
            throw new SourceException("the source is neither a file nor a PostgreSQL URL with a table. " + USAGE);
        }
        for (String parameter : parts.group(2).split("&", -1)) {
            String[] pair = parameter.split("=", 2);
            try {
                parameters.setProperty(
                        pair[0], pair.length < 2 ? "" : URLDecoder.decode(pair[1], StandardCharsets.UTF_8));
            } catch (IllegalArgumentException e) {
                throw new SourceException("the URL has a stray percent sign. " + USAGE);
            }
        }
        if (parameters.getProperty("table", "").isEmpty()) {
            throw new SourceException("the URL names no table. " + USAGE);
        }
        return new PostgresSource(parts.group(1), parameters, wanted);
    }

    String table() {
        return parameters.getProperty("table", "");
    }

    Settings statedSettings() {
        Settings settings = Settings.NONE;
        for (Setting setting : List.of(Setting.DECIMAL, Setting.DATES)) {
            String value = parameters.getProperty(setting.key());
            settings = value == null ? settings : settings.with(setting, value);
        }
        return settings;
    }

    @Override
    public String kind() {
        return "postgresql";
    }

    @Override
    Connection connect() throws SQLException {
        Connection connection = new Driver().connect(server, parameters);
        if (connection == null) {
            throw new SourceException("the driver does not accept the URL. " + USAGE);
        }
        try (Statement statement = connection.createStatement()) {
            // The driver streams rows only inside a transaction.
            connection.setAutoCommit(false);
            statement.execute("SET TRANSACTION READ ONLY; SET LOCAL TIME ZONE 'UTC'");
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    /** The server resolves and quotes the name, so the holder's text is never run as SQL. */
    @Override
    String relation(Connection connection) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("SELECT CAST(CAST(? AS regclass) AS text)")) {
            statement.setString(1, table());
            try (ResultSet name = statement.executeQuery()) {
                name.next();
                return name.getString(1);
            }
        }
    }

    @Override
    List<Field> fields(Connection connection) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("""
                SELECT attname, typcategory = 'N' AND typname <> 'money'
                FROM pg_catalog.pg_attribute JOIN pg_catalog.pg_type ON pg_type.oid = atttypid
                WHERE attrelid = CAST(? AS regclass) AND attnum > 0 AND NOT attisdropped ORDER BY attnum""")) {
            statement.setString(1, table());
            List<Field> fields = new ArrayList<>();
            try (ResultSet columns = statement.executeQuery()) {
                while (columns.next()) {
                    fields.add(new Field(columns.getString(1), columns.getBoolean(2)));
                }
            }
            return fields;
        }
    }

    @Override
    SourceException failure(SQLException cause) {
        String state = String.valueOf(cause.getSQLState());
        String reason = state.startsWith(DATA_EXCEPTION)
                ? "an expression in the view failed on some row (SQLSTATE " + state + ")."
                : String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new SourceException("cannot read %s at %s: %s".formatted(table(), server, reason));
    }
}
