package io.sotto.runtime;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** What a service accepts of its broker. The connection itself is set by Kafka's own {@code kafka.*} settings. */
@ConfigMapping(prefix = "sotto.broker")
public interface BrokerSettings {
    /** Accepts a broker on another machine without TLS, as where a service mesh adds it. */
    @WithDefault("false")
    boolean allowPlaintext();
}
