package io.sotto.gateway.access;

import io.sotto.messaging.id.AnalystId;

/** An authenticated caller. An administrator may also read every analyst's results and spending. */
public record Analyst(String name, boolean administrator) {
    public AnalystId id() {
        return new AnalystId(name);
    }
}
