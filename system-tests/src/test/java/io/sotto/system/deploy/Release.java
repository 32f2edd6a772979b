package io.sotto.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** The resources that Helm rendered. */
record Release(List<JsonNode> resources) {
    Release {
        assertThat(resources)
                .map(resource -> resource.path("kind").asText() + " " + nameOf(resource))
                .doesNotHaveDuplicates();
    }

    static String nameOf(JsonNode resource) {
        return resource.at("/metadata/name").asText();
    }

    List<JsonNode> all(String... kinds) {
        return resources.stream()
                .filter(resource ->
                        List.of(kinds).contains(resource.path("kind").asText()))
                .toList();
    }

    JsonNode one(String kind) {
        assertThat(all(kind)).as(kind).hasSize(1);
        return all(kind).get(0);
    }

    JsonNode named(String kind, String name) {
        return all(kind).stream()
                .filter(resource -> nameOf(resource).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + kind + " named " + name));
    }

    List<JsonNode> workloads() {
        return all("StatefulSet", "Deployment");
    }

    /** The lines of a workload's settings file. */
    List<String> settings(String workload) {
        return named("ConfigMap", workload)
                .at("/data/application.properties")
                .asText()
                .lines()
                .toList();
    }
}
