package io.sotto.query.expression;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Locale;

/** The fields of EXTRACT, under the names that PostgreSQL and DuckDB share. */
public enum DatePart implements Op {
    YEAR(0, 0),
    ISOYEAR(0, 0),
    QUARTER(1, 4),
    MONTH(1, 12),
    WEEK(1, 53),
    DAY(1, 31),
    DOY(1, 366),
    DOW(0, 6),
    ISODOW(1, 7);

    private final int min;
    private final int max;

    DatePart(int min, int max) {
        this.min = min;
        this.max = max;
    }

    public Expr of(Expr date) {
        Type days = date.type();
        Type type = monotone()
                ? Type.whole(Kind.INTEGER, at(Values.date(days.min())), at(Values.date(days.max())))
                : Type.whole(Kind.INTEGER, min, max);
        return Expr.of(this, type, date);
    }

    private int at(LocalDate date) {
        return switch (this) {
            case YEAR -> date.getYear();
            case ISOYEAR -> date.get(IsoFields.WEEK_BASED_YEAR);
            case QUARTER -> date.get(IsoFields.QUARTER_OF_YEAR);
            case MONTH -> date.getMonthValue();
            case WEEK -> date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            case DAY -> date.getDayOfMonth();
            case DOY -> date.getDayOfYear();
            case DOW -> date.getDayOfWeek().getValue() % 7;
            case ISODOW -> date.getDayOfWeek().getValue();
        };
    }

    @Override
    public Object apply(Operands operands, Type result) {
        return BigDecimal.valueOf(at(operands.date(0)));
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        return "date_part('" + name().toLowerCase(Locale.ROOT) + "', " + writer.date(node.operand(0)) + ")";
    }

    @Override
    public boolean monotone() {
        return this == YEAR || this == ISOYEAR;
    }
}
