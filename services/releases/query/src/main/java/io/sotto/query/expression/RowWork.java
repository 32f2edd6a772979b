package io.sotto.query.expression;

/**
 * What one statement's expressions cost at most, on each row.
 *
 * @param values how many it names
 * @param branches how many of those choose between branches, and how many conditions they chain
 * @param operands how many operands they have in all
 * @param members how many constants are in their long IN lists
 */
public record RowWork(long nanos, long bytes, int values, int branches, long operands, long members) {}
