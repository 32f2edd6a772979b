package io.sotto.gateway.access;

/** An authenticated caller. An administrator may also read every analyst's results and spending. */
public record Analyst(String name, boolean administrator) {}
