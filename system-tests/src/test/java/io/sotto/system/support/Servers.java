package io.sotto.system.support;

import io.sotto.cli.local.BrokerFirst;
import io.sotto.cli.local.LocalDirectory;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** Real Kafka and PostgreSQL: from Testcontainers where a Docker engine runs, and otherwise as processes. */
public final class Servers {
    /** {@code -Dsotto.test.containers=true} or {@code false} decides instead. */
    public static final boolean IN_CONTAINERS = decide();

    private static final String PASSWORD = "for-this-test";

    public record Kafka(String address, Closeable stop) implements Closeable {
        @Override
        public void close() throws IOException {
            stop.close();
        }
    }

    public record Postgres(String host, int port, Closeable stop) implements Closeable {
        /** With the login. */
        public String url() {
            return urlAt(host + ":" + port);
        }

        /** For a way in through a proxy. */
        public String urlAt(String address) {
            return "jdbc:postgresql://" + address + "/postgres?user=postgres&password=" + PASSWORD;
        }

        @Override
        public void close() throws IOException {
            stop.close();
        }
    }

    private Servers() {}

    /** A broker that answers and has no topics. As a process, it keeps its files in {@code scratch}. */
    public static Kafka kafka(Path scratch) throws IOException {
        if (IN_CONTAINERS) {
            KafkaContainer container =
                    new KafkaContainer("apache/kafka:4.1.2").withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
            container.start();
            return new Kafka(container.getBootstrapServers(), container::stop);
        }
        Kafka broker = new Kafka(BrokerFirst.startBare(new LocalDirectory(scratch)), new Federation(scratch)::close);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
            admin.listTopics().names().get();
            return broker;
        } catch (ExecutionException | InterruptedException failure) {
            broker.close();
            throw new IOException("The broker did not start. Its log is under " + scratch, failure);
        }
    }

    public static Postgres postgres() throws IOException {
        if (IN_CONTAINERS) {
            PostgreSQLContainer container = new PostgreSQLContainer("postgres:17-alpine")
                    .withDatabaseName("postgres")
                    .withUsername("postgres")
                    .withPassword(PASSWORD);
            container.start();
            return new Postgres(container.getHost(), container.getFirstMappedPort(), container::stop);
        }
        EmbeddedPostgres process = EmbeddedPostgres.builder()
                .setServerConfig("listen_addresses", "127.0.0.1")
                .start();
        return new Postgres("127.0.0.1", process.getPort(), process);
    }

    private static boolean decide() {
        String forced = System.getProperty("sotto.test.containers");
        if (forced != null) {
            return Boolean.parseBoolean(forced);
        }
        // A service takes no plain connection to a broker on another machine.
        return hasSignOfDocker()
                && DockerClientFactory.instance().isDockerAvailable()
                && DockerClientFactory.instance().dockerHostIpAddress().matches("localhost|127\\..*");
    }

    /** The places where Testcontainers looks. With none of them there, its own search is not waited for. */
    private static boolean hasSignOfDocker() {
        Path home = Path.of(System.getProperty("user.home"));
        return System.getenv("DOCKER_HOST") != null
                || Stream.of(
                                Path.of("/var/run/docker.sock"),
                                Path.of(System.getenv().getOrDefault("XDG_RUNTIME_DIR", "/run"), "docker.sock"),
                                home.resolve(".docker/run/docker.sock"),
                                home.resolve(".docker/desktop/docker.sock"),
                                home.resolve(".testcontainers.properties"))
                        .anyMatch(Files::exists);
    }
}
