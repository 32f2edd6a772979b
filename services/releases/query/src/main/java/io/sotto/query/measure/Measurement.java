package io.sotto.query.measure;

import io.sotto.dataset.StoredRows;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.SqlWriter;
import io.sotto.query.expression.Type;
import java.math.BigInteger;

/** A vector that every holder computes from its rows, group after group. Each feeds one mechanism. */
public sealed interface Measurement permits Measurement.Rows, Measurement.Persons, Measurement.Sum, Histogram {
    /** Which rows of a group take part. */
    Expr condition();

    /** The most that one row adds to an entry or takes from it. The compiled aggregate enforces this. */
    default BigInteger rowBound() {
        return BigInteger.ONE;
    }

    /** The DuckDB aggregate, without its condition. */
    default String aggregate(SqlWriter writer) {
        return "count(*)";
    }

    /** The work on one row. */
    default long cost() {
        return condition().cost();
    }

    record Rows(Expr condition) implements Measurement {}

    /** Distinct people, who each add at most 1 to a group. */
    record Persons(Expr condition, Expr id) implements Measurement {
        @Override
        public String aggregate(SqlWriter writer) {
            return "count(DISTINCT " + StoredRows.hashOf(id.inputs().first()) + ")";
        }
    }

    /** A sum over a sample's values x, in units, each first clamped to the sample's bounds. */
    record Sum(Sample sample, Term term) implements Measurement {
        /** What a row adds. With width w = max - min, y = 2x - min - max is centred and lies within ±w. */
        public enum Term {
            /** x. */
            VALUE,
            /** y, within ±w. */
            CENTRED,
            /** 2y² - w², within ±w². */
            CENTRED_SQUARE
        }

        @Override
        public Expr condition() {
            return sample.condition();
        }

        @Override
        public BigInteger rowBound() {
            return switch (term) {
                case VALUE -> sample.bounds().magnitudeUnits().max(BigInteger.ONE);
                case CENTRED -> sample.width().max(BigInteger.ONE);
                case CENTRED_SQUARE -> sample.width().pow(2).max(BigInteger.ONE);
            };
        }

        @Override
        public long cost() {
            return sample.condition().cost() + 2 * sample.value().cost();
        }

        @Override
        public String aggregate(SqlWriter writer) {
            Type bounds = sample.bounds();
            String x = writer.named(SqlWriter.clamped(writer.write(sample.value()), bounds));
            if (term == Term.VALUE) {
                return "sum(" + x + ")";
            }
            String wide = SqlWriter.integerType(
                    bounds.magnitudeUnits().max(rowBound()).shiftLeft(1));
            String y = writer.named("2 * " + x + "::" + wide + " - '" + sample.doubledCentre() + "'::" + wide);
            return "sum("
                    + (term == Term.CENTRED
                            ? y
                            : writer.named("2 * " + y + " * " + y + " - "
                                    + sample.width().pow(2))) + ")";
        }
    }
}
