package io.sotto.query.expression;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Locale;

/** Moves a date along the calendar. A later date never lands before an earlier one, which gives the bounds. */
public interface DateStep extends Op {
    LocalDate from(LocalDate date);

    /** The step in DuckDB, from a DATE to a DATE or TIMESTAMP. */
    String step(String date);

    default Expr of(Expr date) {
        Type days = date.type();
        return Expr.of(this, days.withBounds(moved(days.min()), moved(days.max())), date);
    }

    private BigDecimal moved(BigDecimal days) {
        return Values.of(from(Values.date(days)));
    }

    @Override
    default Object apply(Operands operands, Type result) {
        return moved(operands.number(0));
    }

    @Override
    default String sql(Expr node, SqlWriter writer) {
        return SqlWriter.daysOf(step(writer.date(node.operand(0))) + "::DATE");
    }

    /** DATE_TRUNC: the first day of the period. Weeks start on Monday. */
    enum StartOf implements DateStep {
        YEAR,
        QUARTER,
        MONTH,
        WEEK,
        DAY;

        @Override
        public LocalDate from(LocalDate date) {
            return switch (this) {
                case YEAR -> date.withDayOfYear(1);
                case QUARTER -> date.with(IsoFields.DAY_OF_QUARTER, 1);
                case MONTH -> date.withDayOfMonth(1);
                case WEEK -> date.with(DayOfWeek.MONDAY);
                case DAY -> date;
            };
        }

        @Override
        public String step(String date) {
            return "date_trunc('" + name().toLowerCase(Locale.ROOT) + "', " + date + ")";
        }
    }

    /** Adds months, and stops at the last day of a shorter one. */
    record Months(int count) implements DateStep {
        @Override
        public LocalDate from(LocalDate date) {
            return date.plusMonths(count);
        }

        @Override
        public String step(String date) {
            return "(" + date + " + to_months(" + count + "))";
        }
    }
}
