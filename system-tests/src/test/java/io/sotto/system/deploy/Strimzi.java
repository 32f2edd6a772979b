package io.sotto.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.sotto.messaging.format.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;

/** What Strimzi's operators would make of rendered resources. */
record Strimzi(Release resources) {
    static Strimzi of(List<Release> releases) {
        return new Strimzi(new Release(releases.stream()
                .flatMap(release -> release.all("KafkaTopic", "KafkaUser").stream())
                .toList()));
    }

    List<NewTopic> topics() {
        return resources.all("KafkaTopic").stream()
                .map(topic -> topic.path("spec"))
                .map(spec -> {
                    Map<String, String> config = new HashMap<>();
                    spec.path("config").forEachEntry((name, value) -> config.put(name, value.asText()));
                    Optional<Integer> partitions = spec.optional("partitions").map(JsonNode::intValue);
                    return new NewTopic(spec.path("topicName").asText(), partitions, Optional.empty()).configs(config);
                })
                .toList();
    }

    /** In the form of {@code sotto roster acls --json}. */
    ArrayNode acls() {
        ArrayNode acls = Json.MAPPER.createArrayNode();
        for (JsonNode user : resources.all("KafkaUser")) {
            for (JsonNode rule : user.at("/spec/authorization/acls")) {
                String pattern = rule.at("/resource/patternType").asText();
                for (JsonNode operation : rule.path("operations")) {
                    acls.addObject()
                            .put("principal", "User:" + Release.nameOf(user))
                            .put("operation", operation.asText())
                            .put("resource", rule.at("/resource/type").asText())
                            .put("name", rule.at("/resource/name").asText())
                            .put("pattern", pattern.equals("prefix") ? "prefixed" : pattern);
                }
            }
        }
        return acls;
    }
}
