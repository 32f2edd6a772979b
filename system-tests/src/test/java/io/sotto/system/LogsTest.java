package io.sotto.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.messaging.format.Json;
import io.sotto.system.support.Eventually;
import io.sotto.system.support.Federation;
import io.sotto.system.support.Shared;
import java.util.List;
import java.util.Map;
import org.assertj.core.util.Files;
import org.junit.jupiter.api.Test;

/** In the shared federation, party-3 logs JSON and the others text. */
class LogsTest {
    private final Federation federation = Shared.federation();

    @Test
    void everyLineIsJsonAndARunsLinesCarryItsId() {
        int before = lines("party-3").size();
        // party-2 and party-3 keep this column to themselves, and each ends the run.
        assertThat(federation
                        .query(Map.of("id", "a\"}b", "sql", "SELECT SUM(cost)\nFROM logged", "epsilon", 0.01))
                        .status())
                .isEqualTo(403);
        Eventually.holds(() -> assertThat(lines("party-3")).hasSizeGreaterThan(before));
        List<JsonNode> records = lines("party-3").stream()
                .map(line -> Json.read(line, JsonNode.class))
                .toList();
        assertThat(records)
                .allSatisfy(record ->
                        assertThat(record.fieldNames()).toIterable().contains("timestamp", "level", "message"));
        String run = records.get(records.size() - 1).at("/mdc/run").asText();
        assertThat(run).matches("[0-9a-f-]{36}");
        Eventually.holds(() -> assertThat(lines("party-2")).anyMatch(line -> line.contains(" run=" + run + ") ")));
    }

    @Test
    void quotedTextForgesNoLineAndMovesNoCursor() {
        assertThat(lines("party-2"))
                .anyMatch(line -> line.startsWith("  | forged\\u001b[2J"))
                .noneMatch(line -> line.startsWith("forged") || line.contains("\u001b"));
        assertThat(lines("party-3"))
                .anyMatch(line -> line.startsWith("{") && line.contains("forged"))
                .noneMatch(line -> line.contains("\u001b"));
    }

    private List<String> lines(String service) {
        // The JVM itself remarks on one of a local federation's options.
        return Files.linesOf(federation.directory.log(service).toFile(), "UTF-8").stream()
                .filter(line -> !line.endsWith("compiler directives added"))
                .toList();
    }
}
