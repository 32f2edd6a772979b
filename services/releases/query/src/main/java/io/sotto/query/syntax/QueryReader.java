package io.sotto.query.syntax;

import io.sotto.query.refusal.Place;
import io.sotto.query.refusal.SqlRefusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.sf.jsqlparser.expression.Alias;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.parser.Token;
import net.sf.jsqlparser.schema.Table;
import net.sf.jsqlparser.statement.select.GroupByElement;
import net.sf.jsqlparser.statement.select.OrderByElement;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.select.SelectItem;
import org.jspecify.annotations.Nullable;

/** Reads the clauses of a statement. The library knows many dialects, so whatever is not read here is refused. */
public final class QueryReader {
    private static final Place START = new Place(1, 1);

    private final PlainSelect select;
    private final ExpressionReader expressions;

    private QueryReader(PlainSelect select, Set<String> aggregates) {
        this.select = select;
        this.expressions = new ExpressionReader(aggregates);
    }

    /**
     * Parses one SELECT.
     *
     * @param declaredNames the names of all datasets and columns, in lower case
     * @param aggregates the names of the functions that are aggregates, in lower case
     */
    public static Query read(String sql, Set<String> declaredNames, Set<String> aggregates) {
        List<Token> tokens = Lexer.tokens(sql);
        Keywords.markNames(tokens, declaredNames);
        ArrayComparisons.rewrite(tokens);
        Keywords.requirePlainSelect(tokens);
        Keywords.moveFilters(tokens);
        if (!(BoundedParser.parse(tokens) instanceof PlainSelect select)) {
            throw SqlRefusal.invalid("Only a plain SELECT from one dataset can be run.");
        }
        return new QueryReader(select, aggregates).query();
    }

    private Query query() {
        if (select.getDistinct() != null) {
            throw SqlRefusal.invalid("SELECT DISTINCT would show which values occur. Use GROUP BY with COUNT(*).");
        }
        Table table = table();
        RowWindow window = new RowWindow(select, this::read);
        Query query = new Query(
                select.getSelectItems().stream().map(this::item).toList(),
                new Node.Name(null, Names.unquote(table.getName()), Places.of(table, START)),
                alias(table.getAlias()),
                optional(select.getWhere()),
                groupBy(),
                optional(select.getHaving()),
                select.getOrderByElements() == null
                        ? List.of()
                        : select.getOrderByElements().stream().map(this::order).toList(),
                window.offset(),
                window.limit());
        refuseOtherClauses();
        return query;
    }

    private Table table() {
        if (select.getJoins() != null) {
            throw SqlRefusal.invalid("A join is not supported: FROM takes one dataset.");
        }
        if (!(select.getFromItem() instanceof Table table)) {
            throw SqlRefusal.invalid("FROM must name one dataset. Files, functions and subqueries cannot be read.");
        }
        Table bare = new Table();
        bare.setName(table.getName());
        bare.setAlias(table.getAlias());
        if (!bare.toString().equals(table.toString())) {
            throw SqlRefusal.invalid("FROM takes only the name of a dataset and an alias, not "
                            + SqlRefusal.quote(table.toString()) + ".")
                    .at(Places.of(table, START));
        }
        return table;
    }

    private Query.Item item(SelectItem<?> item) {
        return new Query.Item(read(item.getExpression()), alias(item.getAlias()));
    }

    private List<Node> groupBy() {
        GroupByElement groupBy = select.getGroupBy();
        List<Node> keys = new ArrayList<>();
        if (groupBy == null) {
            return keys;
        }
        if (!groupBy.getGroupingSets().isEmpty() || groupBy.isMysqlWithRollup() || groupBy.hasGroupBySortDirections()) {
            throw SqlRefusal.invalid("GROUP BY takes a plain list. For subtotals, add up the rows of the answer.");
        }
        for (Expression key : groupBy.getGroupByExpressionList()) {
            keys.add(read(key));
        }
        return keys;
    }

    private Query.Order order(OrderByElement element) {
        Node value = read(element.getExpression());
        OrderByElement plain = new OrderByElement()
                .withExpression(element.getExpression())
                .withAsc(element.isAsc())
                .withAscDescPresent(element.isAscDescPresent())
                .withNullOrdering(element.getNullOrdering());
        if (!plain.toString().equals(element.toString())) {
            throw SqlRefusal.invalid("ORDER BY takes only ASC, DESC, NULLS FIRST and NULLS LAST.")
                    .at(value.place());
        }
        boolean nullsFirst = element.getNullOrdering() == null
                ? !element.isAsc()
                : element.getNullOrdering() == OrderByElement.NullOrdering.NULLS_FIRST;
        return new Query.Order(value, !element.isAsc(), nullsFirst);
    }

    /** Empties the clauses that were read. Anything left would otherwise be ignored without a word. */
    private void refuseOtherClauses() {
        select.setSelectItems(List.of(new SelectItem<>(new LongValue(1))));
        select.setFromItem(new Table("t"));
        select.setWhere(null);
        select.setGroupByElement(null);
        select.setHaving(null);
        select.setOrderByElements(null);
        select.setLimit(null);
        select.setOffset(null);
        select.setTop(null);
        select.setFetch(null);
        String rest = select.toString();
        if (!rest.equals("SELECT 1 FROM t")) {
            throw SqlRefusal.invalid(SqlRefusal.quote(rest.replaceFirst("SELECT", "")
                            .replaceFirst(" 1\\b", "")
                            .replace(" FROM t", "")
                            .strip())
                    + " is not supported. A query has SELECT, FROM, WHERE, GROUP BY, HAVING, ORDER BY and LIMIT.");
        }
    }

    private @Nullable Node optional(@Nullable Expression expression) {
        return expression == null ? null : read(expression);
    }

    private Node read(Expression expression) {
        return expressions.read(expression, START);
    }

    private static @Nullable String alias(@Nullable Alias alias) {
        if (alias != null && alias.getAliasColumns() != null) {
            throw SqlRefusal.invalid("An alias is one name, with no list of columns.");
        }
        return alias == null ? null : Names.unquote(alias.getName());
    }
}
