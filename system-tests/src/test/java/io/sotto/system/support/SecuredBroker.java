package io.sotto.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.local.BrokerFirst;
import io.sotto.cli.local.LocalDirectory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialAlteration;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** A local federation's broker behind TLS and SASL, which denies whatever no ACL allows. */
public final class SecuredBroker implements AutoCloseable {
    public static final String PASSWORD = "for-this-test";
    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    public final Admin admin;

    private final LocalDirectory directory;
    private final Path certificate;
    private final String address;
    private final Map<String, String> operator;

    public SecuredBroker(LocalDirectory directory, String dataset) throws IOException, InterruptedException {
        this.directory = directory;
        Path keys = Files.createDirectories(directory.home("kafka")).resolve("broker.p12");
        this.certificate = keys.resolveSibling("broker.pem");
        keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "SAN=ip:127.0.0.1");
        keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
        this.operator = new HashMap<>(security("operator"));
        operator.put("sasl.mechanism", "PLAIN");
        operator.put("sasl.jaas.config", PLAIN + login("operator") + ";");
        Map<String, String> settings = new HashMap<>(Map.of(
                "listener.security.protocol.map", "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name", "PLAINTEXT",
                "ssl.keystore.location", keys.toString(),
                "ssl.keystore.password", PASSWORD,
                "sasl.enabled.mechanisms", "PLAIN,SCRAM-SHA-512",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.plaintext.plain.sasl.jaas.config",
                        PLAIN + login("operator") + " user_operator=\"" + PASSWORD + "\";",
                "listener.name.plaintext.scram-sha-512.sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                // Only the controller's own listener is anonymous.
                "super.users", "User:operator;User:ANONYMOUS"));
        settings.putAll(Map.of("ssl.truststore.type", "PEM", "ssl.truststore.location", certificate.toString()));
        settings.putAll(prefixed("sotto.admin.", operator));
        override("kafka", settings);
        this.address = BrokerFirst.start(directory, dataset);
        operator.put("bootstrap.servers", address);
        this.admin = Admin.create(new HashMap<String, Object>(operator));
    }

    /** Has a service sign in under its own name. */
    public void configure(String service, Map<String, String> more) throws IOException {
        Map<String, String> settings = prefixed("kafka.", security(service));
        settings.putAll(more);
        override(service, settings);
    }

    /** Makes an account for each principal, and exactly these ACLs. */
    public void allow(JsonNode acls) throws ExecutionException, InterruptedException {
        createAccounts(acls);
        admin.createAcls(acls.valueStream().map(SecuredBroker::bindingOf).toList())
                .all()
                .get();
    }

    /** The file for the {@code --command-config} of Kafka's tools. */
    public Path operatorFile() throws IOException {
        return store(directory.home("kafka").resolve("operator.properties"), operator);
    }

    public String address() {
        return address;
    }

    /** One for each principal of these ACLs. */
    public void createAccounts(JsonNode acls) throws ExecutionException, InterruptedException {
        ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        admin.alterUserScramCredentials(acls.findValuesAsText("principal").stream()
                        .distinct()
                        .<UserScramCredentialAlteration>map(principal -> new UserScramCredentialUpsertion(
                                principal.substring("User:".length()), scram, PASSWORD))
                        .toList())
                .all()
                .get();
    }

    /** A Kafka client's settings. */
    public Map<String, Object> as(String user) {
        Map<String, Object> settings = new HashMap<>(security(user));
        settings.put("bootstrap.servers", address);
        return settings;
    }

    @Override
    public void close() {
        admin.close();
    }

    private Map<String, String> security(String user) {
        return Map.of(
                "security.protocol", "SASL_SSL",
                "sasl.mechanism", "SCRAM-SHA-512",
                "sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required " + login(user) + ";",
                "ssl.truststore.type", "PEM",
                "ssl.truststore.location", certificate.toString());
    }

    private void override(String process, Map<String, String> settings) throws IOException {
        store(directory.home(process).resolve("overrides.properties"), settings);
    }

    public static Path store(Path file, Map<String, String> settings) throws IOException {
        Properties properties = new Properties();
        properties.putAll(settings);
        try (Writer out = Files.newBufferedWriter(file)) {
            properties.store(out, null);
        }
        return file;
    }

    private static AclBinding bindingOf(JsonNode acl) {
        return new AclBinding(
                new ResourcePattern(
                        ResourceType.fromString(acl.path("resource").asText()),
                        acl.path("name").asText(),
                        PatternType.fromString(acl.path("pattern").asText().toUpperCase(Locale.ROOT))),
                new AccessControlEntry(
                        acl.path("principal").asText(),
                        "*",
                        AclOperation.fromString(acl.path("operation").asText()),
                        AclPermissionType.ALLOW));
    }

    private static String login(String user) {
        return "username=\"" + user + "\" password=\"" + PASSWORD + "\"";
    }

    private static Map<String, String> prefixed(String prefix, Map<String, String> settings) {
        Map<String, String> renamed = new HashMap<>();
        settings.forEach((name, value) -> renamed.put(prefix + name, value));
        return renamed;
    }

    private static void keytool(Path keys, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        Stream.concat(Stream.of(arguments), Stream.of("-keystore", keys.toString(), "-storepass", PASSWORD))
                .forEach(command::add);
        Path log = keys.resolveSibling("keytool.log");
        Process keytool = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        assertThat(keytool.waitFor()).as("see " + log).isZero();
    }
}
