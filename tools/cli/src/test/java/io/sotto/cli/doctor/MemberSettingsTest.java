package io.sotto.cli.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemberSettingsTest {
    @Test
    void theEnvironmentWinsOverTheFileAsInAService(@TempDir Path home) throws IOException {
        Path file = Files.writeString(home.resolve("north.properties"), """
                sotto.name=north
                sotto.roster=roster.yaml
                kafka.sasl.jaas.config=username="${sotto.name}" password="${BROKER_PASSWORD}";
                """);
        MemberSettings settings = new MemberSettings(
                home,
                file,
                Map.of("SOTTO_NAME", "south", "BROKER_PASSWORD", "a", "KAFKA_SECURITY_PROTOCOL", "SASL_SSL"));

        assertThat(settings.name()).isEqualTo("south");
        assertThat(settings.path("sotto.roster")).isEqualTo(home.resolve("roster.yaml"));
        assertThat(settings.kafka().forClient(Map.of(), Map.of()))
                .containsEntry("security.protocol", "SASL_SSL")
                .containsEntry("sasl.jaas.config", "username=\"south\" password=\"a\";");
    }
}
