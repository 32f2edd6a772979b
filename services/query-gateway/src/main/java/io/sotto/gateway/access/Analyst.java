package io.sotto.gateway.access;

/** An authenticated caller. */
public record Analyst(String name) {}
