package io.sotto.query.expression;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Works out from the dataset file alone which values an expression can take. It may list a value that cannot occur,
 * but never omits one that can. One instance serves one query, whose work it caps.
 */
public final class PublicValues {
    public static final int MAX_VALUES = 1_000_000;
    private static final int MANY_TRIALS = 250_000;
    private static final int FEW_TRIALS = 4_000;
    private static final long MAX_WORK = 5_000_000;

    private final Columns columns;
    private long work;

    public PublicValues(Columns columns) {
        this.columns = columns;
    }

    /** The values other than NULL: numbers and dates rising, text as declared. Empty if they are too many to list. */
    public Optional<Domain> of(Expr value) {
        if (value.isConstant()) {
            return Optional.of(new Domain.Listed(
                    Optional.ofNullable(value.constant()).stream().toList()));
        }
        if (isColumn(value) || value.kind() == Kind.BOOLEAN || isBucket(value)) {
            return columns.category(value).or(() -> grid(value.type()));
        }
        if (value.op() instanceof Choice choice) {
            return byColumns(value, FEW_TRIALS).or(() -> union(value, choice)).or(() -> grid(value.type()));
        }
        // With several varying operands, as in age * (100 - age), only trying the columns shows how they move together.
        boolean entangled =
                value.operands().stream().filter(each -> !each.isConstant()).count() > 1;
        return (entangled ? byColumns(value, MANY_TRIALS) : Optional.<Domain>empty())
                .or(() -> byOperands(value))
                .or(() -> grid(value.type()));
    }

    /** The bounds of a number, made exact where its columns have few values, as in {@code age * (100 - age)}. */
    public Type tightType(Expr number) {
        boolean plain = isColumn(number) || number.isConstant();
        return (plain ? Optional.<Domain>empty() : byColumns(number, FEW_TRIALS))
                .filter(domain -> domain.size() > 0)
                .map(domain -> number.type()
                        .withBounds((BigDecimal) domain.get(0), (BigDecimal) domain.get(domain.size() - 1)))
                .orElse(number.type());
    }

    /** Whether a value depends on an id or text column, whose values are not public. */
    public boolean usesFreeText(Expr value) {
        return value.inputs().stream()
                .map(columns::get)
                .anyMatch(column ->
                        column.kind() == Kind.TEXT && columns.category(column).isEmpty());
    }

    private static boolean isColumn(Expr value) {
        return value.op() instanceof Input || value.op() instanceof Assumed;
    }

    /** A column divided by a constant and rounded skips no value of its range. */
    private static boolean isBucket(Expr value) {
        return value.op() instanceof Quotient
                && isColumn(value.operand(0))
                && value.operand(1).constant() instanceof BigDecimal divisor
                && divisor.abs()
                                .multiply(value.type().unit())
                                .compareTo(value.operand(0).type().unit())
                        >= 0;
    }

    private static Optional<Domain> grid(Type type) {
        return Domain.Grid.of(type, MAX_VALUES);
    }

    private Optional<Domain> byColumns(Expr value, int maxTrials) {
        List<Integer> used = List.copyOf(value.inputs());
        return tryAll(
                used.stream().map(columns::get).toList(),
                1,
                maxTrials,
                value.cost() + keeping(value),
                row -> value.evaluate(column -> row[used.indexOf(column)]));
    }

    private Optional<Domain> byOperands(Expr value) {
        long cost = value.op().cost(value.type(), value.operands()) + keeping(value);
        return tryAll(value.operands(), 0, MANY_TRIALS, cost, value::applyTo);
    }

    /** Text is charged by its length, which caps the labels of one query at ten million characters. */
    private static long keeping(Expr value) {
        return value.kind() == Kind.TEXT ? value.type().maxLength() / 2 : 0;
    }

    /** Applies a function to every combination of the parts' values, and of NULL too where {@code nulls} is 1. */
    private Optional<Domain> tryAll(
            List<Expr> parts,
            int nulls,
            int maxTrials,
            long cost,
            Function<@Nullable Object[], @Nullable Object> function) {
        List<Domain> domains = new ArrayList<>();
        long trials = 1;
        for (Expr part : parts) {
            Optional<Domain> domain = of(part);
            trials *= domain.map(each -> each.size() + nulls).orElse(Integer.MAX_VALUE);
            if (domain.isEmpty() || trials > maxTrials) {
                return Optional.empty();
            }
            domains.add(domain.get());
        }
        if (!afford(trials * cost)) {
            return Optional.empty();
        }
        Set<Object> results = new LinkedHashSet<>();
        @Nullable Object[] values = new Object[parts.size()];
        for (int trial = 0; trial < trials; trial++) {
            for (int i = values.length - 1, rest = trial; i >= 0; i--) {
                Domain domain = domains.get(i);
                int position = rest % (domain.size() + nulls);
                values[i] = position < domain.size() ? domain.get(position) : null;
                rest /= domain.size() + nulls;
            }
            Object result = function.apply(values);
            if (result != null) {
                results.add(result);
            }
        }
        return Optional.of(ordered(results));
    }

    private Optional<Domain> union(Expr value, Choice choice) {
        Set<Object> results = new LinkedHashSet<>();
        for (Expr candidate : choice.candidates(value.operands())) {
            Optional<Domain> domain = of(candidate).filter(each -> each.size() <= MANY_TRIALS);
            if (domain.isEmpty()
                    || results.size() > MANY_TRIALS
                    || !afford(domain.get().size())) {
                return Optional.empty();
            }
            for (int i = 0; i < domain.get().size(); i++) {
                Object each = domain.get().get(i);
                results.add(
                        each instanceof BigDecimal number
                                ? value.type()
                                        .clamp(number)
                                        .setScale(value.type().scale())
                                : each);
            }
        }
        return Optional.of(ordered(results));
    }

    private boolean afford(long more) {
        if (work + more > MAX_WORK) {
            return false;
        }
        work += more;
        return true;
    }

    private static Domain ordered(Collection<Object> values) {
        List<Object> list = new ArrayList<>(values);
        if (!list.isEmpty() && list.get(0) instanceof BigDecimal) {
            list.sort(Values::compare);
        }
        return new Domain.Listed(list);
    }
}
