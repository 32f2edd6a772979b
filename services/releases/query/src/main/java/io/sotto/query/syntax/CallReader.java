package io.sotto.query.syntax;

import io.sotto.query.refusal.NearName;
import io.sotto.query.refusal.Place;
import io.sotto.query.refusal.SqlRefusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import net.sf.jsqlparser.expression.AnalyticExpression;
import net.sf.jsqlparser.expression.AnalyticType;
import net.sf.jsqlparser.expression.CastExpression;
import net.sf.jsqlparser.expression.DateTimeLiteralExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.ExtractExpression;
import net.sf.jsqlparser.expression.Function;
import net.sf.jsqlparser.expression.TrimFunction;
import net.sf.jsqlparser.expression.operators.relational.NamedExpressionList;
import net.sf.jsqlparser.statement.select.AllColumns;
import net.sf.jsqlparser.statement.select.OrderByElement;
import org.jspecify.annotations.Nullable;

/** Reads functions and aggregates, including those with a syntax of their own. */
final class CallReader {
    private final ExpressionReader reader;
    private final Set<String> aggregates;

    CallReader(ExpressionReader reader, Set<String> aggregates) {
        this.reader = reader;
        this.aggregates = aggregates;
    }

    /** Null if the expression is not a known form of call. */
    @Nullable
    Node read(Expression expression, Place place) {
        if (expression instanceof Function function) {
            return function(function, place);
        } else if (expression instanceof AnalyticExpression aggregate) {
            return qualifiedAggregate(aggregate, place);
        } else if (expression instanceof CastExpression cast && cast.getFormat() == null) {
            return cast(reader.read(cast.getLeftExpression(), place), String.valueOf(cast.getColDataType()));
        } else if (expression instanceof DateTimeLiteralExpression literal) {
            return cast(
                    new Node.Quoted(Names.unquote(literal.getValue()), place),
                    literal.getType().name());
        } else if (expression instanceof ExtractExpression extract) {
            Node field = new Node.Quoted(Names.unquote(extract.getName()), place);
            return new Node.Call("extract", List.of(field, reader.read(extract.getExpression(), place)), place);
        }
        return expression instanceof TrimFunction trim ? trim(trim, place) : null;
    }

    private @Nullable Node function(Function function, Place place) {
        String name = function.getName().toLowerCase(Locale.ROOT);
        List<Node> arguments = function.getNamedParameters() != null
                ? keywordArguments(name, function.getNamedParameters(), place)
                : arguments(name, function.getParameters() == null ? List.of() : function.getParameters(), place);
        Function plain = new Function().withName(function.getName()).withAllColumns(function.isAllColumns());
        plain.setDistinct(function.isDistinct() && aggregates.contains(name));
        plain.setParameters(function.getParameters());
        plain.setNamedParameters(function.getNamedParameters());
        String text = function.toString();
        if (!plain.toString().equals(text)) {
            return null;
        }
        return aggregates.contains(name)
                ? new Node.Aggregate(name, arguments, function.isDistinct(), false, null, text, place)
                : new Node.Call(name, arguments, place);
    }

    private List<Node> arguments(String function, List<? extends Expression> written, Place place) {
        boolean star = written.size() == 1
                && written.get(0) instanceof AllColumns all
                && all.toString().endsWith("*");
        if (star && !function.equals("count")) {
            throw SqlRefusal.invalid("Only COUNT takes *. "
                    + NearName.suggestion(function, List.of("count")).orElse("Name a column."));
        }
        if (written.isEmpty() && function.equals("count")) {
            throw SqlRefusal.invalid("COUNT needs an argument. COUNT(*) counts rows.");
        }
        return star ? List.of() : reader.readAll(written, place);
    }

    /** {@code SUBSTRING(text FROM start FOR length)} and {@code POSITION(part IN text)}. */
    private List<Node> keywordArguments(String function, NamedExpressionList<?> written, Place place) {
        String form = function + String.join(" ", written.getNames()).toLowerCase(Locale.ROOT);
        if (!Set.of("substring from", "substring from for", "position in").contains(form)) {
            throw SqlRefusal.invalid("Separate the arguments of " + SqlRefusal.quote(function) + " with commas.");
        }
        return reader.readAll(written, place);
    }

    /** An aggregate with FILTER or WITHIN GROUP. */
    private @Nullable Node qualifiedAggregate(AnalyticExpression call, Place place) {
        String name = call.getName().toLowerCase(Locale.ROOT);
        List<OrderByElement> order = call.getOrderByElements() == null ? List.of() : call.getOrderByElements();
        boolean ordered = call.getType() == AnalyticType.WITHIN_GROUP
                && order.size() == 1
                && (name.equals("mode") || name.startsWith("percentile_"));
        if (!aggregates.contains(name)
                || !(ordered || call.getType() == AnalyticType.FILTER_ONLY)
                || call.isUnique()
                || Stream.of(call.getKeep(), call.getHavingClause(), call.getLimit(), call.getFuncOrderBy())
                        .anyMatch(Objects::nonNull)) {
            return null;
        }
        List<Expression> written = new ArrayList<>();
        order.forEach(element -> written.add(element.getExpression()));
        Stream.of(call.getExpression(), call.getOffset(), call.getDefaultValue())
                .filter(Objects::nonNull)
                .forEach(written::add);
        return new Node.Aggregate(
                name,
                arguments(name, written, place),
                call.isDistinct(),
                ordered && !order.get(0).isAsc(),
                call.getFilterExpression() == null ? null : reader.read(call.getFilterExpression(), place),
                call.toString().strip(),
                place);
    }

    private Node trim(TrimFunction trim, Place place) {
        String side = trim.getTrimSpecification() == null
                ? "trim"
                : switch (trim.getTrimSpecification()) {
                    case LEADING -> "ltrim";
                    case TRAILING -> "rtrim";
                    case BOTH -> "trim";
                };
        Stream<Expression> operands = trim.isUsingFromKeyword()
                ? Stream.of(trim.getFromExpression(), trim.getExpression())
                : Stream.of(trim.getExpression(), trim.getFromExpression());
        return new Node.Call(
                side, reader.readAll(operands.filter(Objects::nonNull).toList(), place), place);
    }

    private static Node cast(Node value, String type) {
        return new Node.Call("cast", List.of(value, new Node.Quoted(type, value.place())), value.place());
    }
}
