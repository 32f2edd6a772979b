package io.sotto.query.expression;

/**
 * What one statement's expressions cost at most, on each row.
 *
 * @param values how many it names
 * @param branches how many of those choose between branches
 */
public record RowWork(long nanos, long bytes, int values, int branches) {}
