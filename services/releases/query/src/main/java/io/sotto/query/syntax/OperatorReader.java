package io.sotto.query.syntax;

import io.sotto.query.refusal.Place;
import io.sotto.query.refusal.SqlRefusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.CaseExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.NotExpression;
import net.sf.jsqlparser.expression.SignedExpression;
import net.sf.jsqlparser.expression.StringValue;
import net.sf.jsqlparser.expression.WhenClause;
import net.sf.jsqlparser.expression.operators.arithmetic.Concat;
import net.sf.jsqlparser.expression.operators.relational.Between;
import net.sf.jsqlparser.expression.operators.relational.InExpression;
import net.sf.jsqlparser.expression.operators.relational.IsBooleanExpression;
import net.sf.jsqlparser.expression.operators.relational.IsDistinctExpression;
import net.sf.jsqlparser.expression.operators.relational.IsNullExpression;
import net.sf.jsqlparser.expression.operators.relational.IsUnknownExpression;
import net.sf.jsqlparser.expression.operators.relational.LikeExpression;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.expression.operators.relational.SupportsOldOracleJoinSyntax;
import org.jspecify.annotations.Nullable;

/** Reads operators, predicates and CASE as calls. */
final class OperatorReader {
    private static final Set<String> BINARY =
            Set.of("+", "-", "*", "/", "%", "^", "div", "||", "=", "<>", "!=", "<", "<=", ">", ">=");

    private final ExpressionReader reader;
    private final IntervalReader intervals;

    OperatorReader(ExpressionReader reader) {
        this.reader = reader;
        this.intervals = new IntervalReader(reader);
    }

    /** Null if the expression is not a known operator. */
    @Nullable
    Node read(Expression expression, Place place) {
        if (expression instanceof SupportsOldOracleJoinSyntax oracle
                && (oracle.getOldOracleJoinSyntax() != 0 || oracle.getOraclePriorPosition() != 0)) {
            return null;
        } else if (expression instanceof LikeExpression like) {
            return negatedIf(like.isNot(), like(like, place));
        } else if (expression instanceof IsDistinctExpression is) {
            return negatedIf(
                    is.isNot(),
                    reader.call("is distinct from", place, is.getLeftExpression(), is.getRightExpression()));
        } else if (expression instanceof BinaryExpression binary) {
            return binary(binary, place);
        } else if (expression instanceof NotExpression not && !not.isExclamationMark()) {
            return reader.call("not", place, not.getExpression());
        } else if (expression instanceof SignedExpression signed && signed.getSign() != '~') {
            return reader.call("unary " + signed.getSign(), place, signed.getExpression());
        } else if (expression instanceof IsNullExpression is) {
            return negatedIf(is.isNot() || is.isUseNotNull(), reader.call("is null", place, is.getLeftExpression()));
        } else if (expression instanceof IsUnknownExpression is) {
            return negatedIf(is.isNot(), reader.call("is null", place, is.getLeftExpression()));
        } else if (expression instanceof IsBooleanExpression is) {
            return negatedIf(is.isNot(), reader.call("is " + is.isTrue(), place, is.getLeftExpression()));
        } else if (expression instanceof Between between) {
            return negatedIf(between.isNot(), between(between, place));
        } else if (expression instanceof InExpression in) {
            return negatedIf(in.isNot(), in(in, place));
        }
        return expression instanceof CaseExpression choice ? choice(choice, place) : null;
    }

    private @Nullable Node binary(BinaryExpression binary, Place place) {
        String operator = binary.getStringExpression().toLowerCase(Locale.ROOT);
        Expression left = binary.getLeftExpression();
        Expression right = binary.getRightExpression();
        if (operator.equals("and") || operator.equals("or")) {
            return new Node.Call(operator, reader.readAll(chain(binary), place), place);
        }
        Concat regrouped = Precedence.concatenationIn(binary);
        if (regrouped != null) {
            return reader.read(regrouped, place);
        }
        Node shifted = intervals.shift(left, operator, right, place);
        if (shifted != null) {
            return shifted;
        }
        return BINARY.contains(operator) ? reader.call(operator, place, left, right) : null;
    }

    /** The operands of a run of one operator, so that a long condition is wide and not deep. */
    private static List<Expression> chain(BinaryExpression last) {
        List<Expression> operands = new ArrayList<>();
        Expression rest = last;
        while (rest instanceof BinaryExpression link
                && link.getStringExpression().equals(last.getStringExpression())) {
            operands.add(link.getRightExpression());
            rest = link.getLeftExpression();
        }
        operands.add(rest);
        Collections.reverse(operands);
        return operands;
    }

    private Node like(LikeExpression like, Place place) {
        String keyword = like.getLikeKeyWord().name().toLowerCase(Locale.ROOT);
        if (like.isUseBinary() || !(keyword.equals("like") || keyword.equals("ilike"))) {
            throw SqlRefusal.invalid("Regular expressions are not supported. Use LIKE or ILIKE.");
        }
        Expression escape = like.getEscape() == null ? new StringValue().withValue("\\") : like.getEscape();
        return reader.call(keyword, place, like.getLeftExpression(), like.getRightExpression(), escape);
    }

    private Node between(Between between, Place place) {
        return reader.call(
                between.isUsingSymmetric() ? "between symmetric" : "between",
                place,
                between.getLeftExpression(),
                between.getBetweenExpressionStart(),
                between.getBetweenExpressionEnd());
    }

    private Node in(InExpression in, Place place) {
        if (!(in.getRightExpression() instanceof ParenthesedExpressionList<?> list) || list.isEmpty()) {
            throw SqlRefusal.invalid("IN takes a list of values in brackets, such as IN (1, 2).");
        }
        List<Expression> operands = new ArrayList<>(list);
        operands.add(0, in.getLeftExpression());
        return new Node.Call("in", reader.readAll(operands, place), place);
    }

    /** The arguments are pairs of a condition and a value, then the value of ELSE. */
    private Node choice(CaseExpression choice, Place place) {
        Node subject = choice.getSwitchExpression() == null ? null : reader.read(choice.getSwitchExpression(), place);
        List<Node> arguments = new ArrayList<>();
        for (WhenClause clause : choice.getWhenClauses()) {
            Node when = reader.read(clause.getWhenExpression(), place);
            arguments.add(subject == null ? when : new Node.Call("=", List.of(subject, when), when.place()));
            arguments.add(reader.read(clause.getThenExpression(), place));
        }
        Expression otherwise = choice.getElseExpression();
        arguments.add(otherwise == null ? new Node.Truth(null, place) : reader.read(otherwise, place));
        return new Node.Call("case", arguments, place);
    }

    private static Node negatedIf(boolean negated, Node node) {
        return negated ? new Node.Call("not", List.of(node), node.place()) : node;
    }
}
