package io.sotto.dataset;

/**
 * A declared column.
 *
 * @param source the header that names it in a holder's file
 */
public record Column(String name, String source, ColumnType type) {}
