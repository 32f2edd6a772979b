package io.sotto.query.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Operations whose value is one of their operands. Those operands are all numbers or all of one other kind. */
public enum Choice implements Op {
    /** The operands are pairs of a condition and a value, then the value of ELSE. */
    CASE,
    COALESCE,
    /** Skips NULLs, as in PostgreSQL. */
    LEAST,
    GREATEST;

    public Expr of(List<Expr> operands) {
        List<Expr> candidates = candidates(operands);
        List<Type> types = candidates.stream()
                .filter(candidate -> !candidate.isNull())
                .map(Expr::type)
                .toList();
        if (types.isEmpty()) {
            return candidates.get(0);
        }
        BigDecimal min = types.stream().map(Type::min).reduce(BigDecimal::min).orElseThrow();
        BigDecimal max = types.stream().map(Type::max).reduce(BigDecimal::max).orElseThrow();
        for (Type type : types) {
            // An operand that is always there caps LEAST and props up GREATEST.
            if (!type.nullable() && type.kind() != Kind.TEXT) {
                max = this == LEAST ? max.min(type.max()) : max;
                min = this == GREATEST ? min.max(type.min()) : min;
            }
        }
        long nullable =
                candidates.stream().filter(each -> each.type().nullable()).count();
        Type type = new Type(
                types.stream().anyMatch(each -> each.kind() == Kind.DECIMAL)
                        ? Kind.DECIMAL
                        : types.get(0).kind(),
                types.stream().mapToInt(Type::scale).max().orElseThrow(),
                min,
                max,
                this == CASE ? nullable > 0 : nullable == candidates.size());
        return Expr.of(this, type, operands);
    }

    /** Whether the operand at this position can be the value, and is not a condition. */
    public boolean isCandidate(int position, int operands) {
        return this != CASE || position % 2 == 1 || position == operands - 1;
    }

    public List<Expr> candidates(List<Expr> operands) {
        return IntStream.range(0, operands.size())
                .filter(position -> isCandidate(position, operands.size()))
                .mapToObj(operands::get)
                .toList();
    }

    @Override
    public boolean strict() {
        return false;
    }

    @Override
    public @Nullable Object apply(Operands operands, Type result) {
        if (this == CASE) {
            for (int when = 0; when + 1 < operands.size(); when += 2) {
                if (Values.isTrue(operands.get(when))) {
                    return operands.get(when + 1);
                }
            }
            return operands.get(operands.size() - 1);
        }
        Object chosen = null;
        for (int i = 0; i < operands.size(); i++) {
            Object value = operands.get(i);
            if (value != null && (chosen == null || prefers(Values.compare(value, chosen)))) {
                chosen = value;
            }
        }
        return chosen;
    }

    private boolean prefers(int order) {
        return this == LEAST ? order < 0 : this == GREATEST && order > 0;
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        List<String> values = new ArrayList<>();
        for (Expr candidate : candidates(node.operands())) {
            values.add(
                    node.kind().isNumber()
                            ? writer.units(candidate, node.type().scale(), BigInteger.ZERO)
                            : writer.write(candidate));
        }
        if (this != CASE) {
            return name() + "(" + String.join(", ", values) + ")";
        }
        StringBuilder sql = new StringBuilder("CASE");
        for (int i = 0; i < values.size() - 1; i++) {
            sql.append(" WHEN ").append(writer.write(node.operand(2 * i)));
            sql.append(" THEN ").append(values.get(i));
        }
        return sql + " ELSE " + values.get(values.size() - 1) + " END";
    }
}
