package io.sotto.cli.doctor;

import io.sotto.cli.doctor.Findings.Check;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.utils.Utils;

/** The way to the broker: address, TLS and login. Kafka's own messages can quote a password, so none is passed on. */
final class BrokerCheck {
    private static final Pattern NAMED_SETTING = Pattern.compile(" for configuration ([a-z.]+)");
    private static final Pattern ABOUT_LOGIN = Pattern.compile("(?i)\\bat \\S*(jaas|login)");

    private final Map<String, Object> client;
    private final Optional<String> inTheClear;
    private final Duration patience;
    private final Findings findings;
    private final String address;
    private final String protocol;

    BrokerCheck(MemberSettings settings, Duration patience, Findings findings) {
        int millis = (int) patience.toMillis();
        this.client = settings.kafka()
                .forClient(Map.of(), Map.of("request.timeout.ms", millis, "default.api.timeout.ms", millis));
        this.inTheClear = settings.isOn("sotto.broker.allow-plaintext")
                ? Optional.empty()
                : settings.brokerGuard().reachedInTheClear();
        this.patience = patience;
        this.findings = findings;
        this.address = String.valueOf(client.get("bootstrap.servers"));
        this.protocol = String.valueOf(client.getOrDefault("security.protocol", "PLAINTEXT"))
                .strip()
                .toUpperCase(Locale.ROOT);
    }

    /** A client that has logged in, which the caller closes. */
    Optional<Admin> connect() throws InterruptedException {
        if (!isListening()) {
            return Optional.empty();
        }
        Admin admin;
        try {
            admin = Admin.create(client);
        } catch (KafkaException refused) {
            explainSettings(refused);
            return Optional.empty();
        }
        try {
            admin.describeCluster().nodes().get();
            findings.ok(Check.BROKER, address, "The broker at " + address + " answers over " + protocol + ".");
            return Optional.of(admin);
        } catch (ExecutionException failure) {
            admin.close(Duration.ZERO);
            explainConnection(failure);
            return Optional.empty();
        }
    }

    /** Kafka's client would try again until its time is up, and then give no reason. */
    private boolean isListening() {
        List<String> servers = List.of(address.strip().split("\\s*,\\s*", -1));
        if (servers.stream().anyMatch(server -> Utils.getHost(server) == null || !server.matches(".*:\\d{1,5}"))) {
            return stop(Check.BROKER, "The broker's address is not HOST:PORT.", "Correct kafka.bootstrap.servers.");
        }
        if (inTheClear.isPresent()) {
            return stop(
                    Check.TLS,
                    "The broker at " + inTheClear.get()
                            + " would be reached without TLS, so the service does not start.",
                    "Set kafka.security.protocol to SASL_SSL or SSL, or else sotto.broker.allow-plaintext=true.");
        }
        String reason = "";
        for (String server : servers) {
            try (BrokerProbe probe = new BrokerProbe(server, patience.dividedBy(servers.size()))) {
                return protocol.endsWith("SSL")
                        || !probe.wantsTls()
                        || stop(
                                Check.TLS,
                                "The broker at " + server + " speaks TLS, and kafka.security.protocol is " + protocol
                                        + ".",
                                "Set it to SASL_SSL or SSL.");
            } catch (IOException unreachable) {
                reason = BrokerProbe.reasonFor(unreachable);
            }
        }
        return stop(
                Check.BROKER,
                "The broker at " + address + " cannot be reached: " + reason + ".",
                "Check kafka.bootstrap.servers, that the broker runs, and that no firewall is in between.");
    }

    private void explainSettings(KafkaException refused) {
        Throwable cause = rootOf(refused);
        Matcher setting = NAMED_SETTING.matcher(String.valueOf(cause.getMessage()));
        if (setting.find()) {
            stop(
                    Check.BROKER,
                    "Kafka's client does not take the value of kafka." + setting.group(1) + ".",
                    "Correct it.");
        } else if (ABOUT_LOGIN.matcher(Utils.stackTrace(refused)).find()) {
            stop(
                    Check.LOGIN,
                    "kafka.sasl.jaas.config is missing or malformed, or it names a variable that is not set.",
                    "Give the login module of kafka.sasl.mechanism, with username=\"...\" password=\"...\"; at its end.");
        } else {
            stop(
                    Check.TLS,
                    cause instanceof FileSystemException file
                            ? "The file " + file.getFile() + " cannot be read."
                            : "The trust store or the key store cannot be loaded.",
                    "Check the location, type and password in kafka.ssl.truststore.* and kafka.ssl.keystore.*.");
        }
    }

    private void explainConnection(ExecutionException failure) {
        if (failure.getCause() instanceof SslAuthenticationException) {
            stop(
                    Check.TLS,
                    // The JDK's words, which are about certificates alone.
                    "The TLS handshake with " + address + " failed: "
                            + rootOf(failure).getMessage() + ".",
                    "kafka.ssl.truststore.location must hold the broker's certificate authority, and the address must be a name in its certificate.");
        } else if (failure.getCause() instanceof SaslAuthenticationException) {
            stop(
                    Check.LOGIN,
                    "The broker refused the user name or the password.",
                    "Compare kafka.sasl.jaas.config with the account that the broker's operator made.");
        } else if (failure.getCause() instanceof AuthenticationException) {
            stop(
                    Check.LOGIN,
                    "The broker does not offer this way to log in.",
                    "Ask its operator for the right kafka.sasl.mechanism and kafka.security.protocol.");
        } else {
            stop(
                    Check.BROKER,
                    address + " takes connections, but gave no answer over " + protocol + ".",
                    "Check that kafka.security.protocol is the listener's, which may want a login or no TLS, and that its advertised.listeners can be reached from here.");
        }
    }

    private boolean stop(Check check, String detail, String remedy) {
        findings.problem(check, address, detail, remedy);
        return false;
    }

    private static Throwable rootOf(Throwable failure) {
        return failure.getCause() == null ? failure : rootOf(failure.getCause());
    }
}
