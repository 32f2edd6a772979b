package io.sotto.system.deploy;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import io.strimzi.api.kafka.model.user.KafkaUser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Parses manifests as their APIs' own types, which here refuse an unknown field, a repeated one, and a wrong type. */
final class StrictTypes {
    private static final List<Class<? extends HasMetadata>> TYPES = List.of(
            ConfigMap.class,
            PersistentVolumeClaim.class,
            Service.class,
            Deployment.class,
            StatefulSet.class,
            Ingress.class,
            NetworkPolicy.class,
            PodDisruptionBudget.class,
            PrometheusRule.class,
            ServiceMonitor.class,
            KafkaTopic.class,
            KafkaUser.class);

    static final ObjectMapper YAML = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .withCoercionConfig(
                    LogicalType.Textual,
                    text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .annotationIntrospector(new WithoutCatchAlls())
            .build();

    private StrictTypes() {}

    static List<JsonNode> parse(String manifests) throws IOException {
        List<JsonNode> resources = new ArrayList<>();
        for (String document : manifests.split("(?m)^---$", -1)) {
            JsonNode resource = YAML.readTree(document);
            if (resource.isObject()) {
                YAML.treeToValue(resource, typeOf(resource));
                resources.add(resource);
            }
        }
        return resources;
    }

    static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    private static Class<?> typeOf(JsonNode resource) {
        String version = resource.path("apiVersion").asText();
        String kind = resource.path("kind").asText();
        return TYPES.stream()
                .filter(type -> type.getSimpleName().equals(kind)
                        && HasMetadata.getApiVersion(type).equals(version))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No type is " + version + " " + kind));
    }

    /** These types otherwise keep or drop whatever they do not know. */
    private static final class WithoutCatchAlls extends JacksonAnnotationIntrospector {
        @Override
        public Boolean hasAnySetter(Annotated member) {
            return false;
        }

        @Override
        public JsonIgnoreProperties.Value findPropertyIgnoralByName(MapperConfig<?> config, Annotated type) {
            return JsonIgnoreProperties.Value.empty();
        }
    }
}
