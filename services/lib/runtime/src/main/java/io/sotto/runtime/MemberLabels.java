package io.sotto.runtime;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Labels Sotto's own meters with the member's name and role, so that dashboards need not know how they are scraped. */
@Singleton
final class MemberLabels implements MeterFilter {
    private final Tags labels;

    MemberLabels(ServiceSettings settings, @ConfigProperty(name = "quarkus.application.name") String application) {
        labels = Tags.of("member", settings.name(), "role", application.substring(application.lastIndexOf('-') + 1));
    }

    @Override
    public Meter.Id map(Meter.Id id) {
        return id.getName().startsWith("sotto.") ? id.withTags(labels) : id;
    }
}
