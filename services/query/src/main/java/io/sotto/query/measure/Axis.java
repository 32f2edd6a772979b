package io.sotto.query.measure;

import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Expr;

/** A value of each row, and the public list of its buckets. A row whose value is not listed is in no bucket. */
public record Axis(Expr value, Domain buckets) {}
