package io.sotto.query.refusal;

/** A place in the analyst's SQL. Both numbers start at 1. */
public record Place(int line, int column) {}
