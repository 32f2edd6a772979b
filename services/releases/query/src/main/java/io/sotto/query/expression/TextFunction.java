package io.sotto.query.expression;

import io.sotto.dataset.SplitPart;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;

/** Functions of text, with PostgreSQL's meaning. Positions and lengths count code points. */
public enum TextFunction implements Op {
    LOWER,
    UPPER,
    LENGTH,
    /** Takes the text and the characters to strip, as does RTRIM. */
    LTRIM,
    RTRIM,
    LEFT,
    RIGHT,
    /** The text from a position, which is at least 1. */
    SUBSTRING,
    REPLACE,
    CONCAT,
    STRPOS,
    STARTS_WITH,
    SPLIT_PART;

    /** Integer operands are first held within the longest text, beyond which DuckDB may fail. */
    public Expr of(List<Expr> given) {
        int reach = Type.MAX_TEXT_LENGTH + 2;
        List<Expr> operands = given.stream()
                .map(each -> each.kind() == Kind.INTEGER ? Clamp.of(each, this == SUBSTRING ? 1 : -reach, reach) : each)
                .toList();
        long length = operands.get(0).type().maxLength();
        Type second = operands.get(Math.min(1, operands.size() - 1)).type();
        Type type = switch (this) {
            case LENGTH, STRPOS -> Type.whole(Kind.INTEGER, 0, this == STRPOS ? Math.max(1, length) : length);
            case STARTS_WITH -> Type.bool();
            case CONCAT -> Type.text(length + second.maxLength());
            case REPLACE -> Type.text(replacedLength(length, operands.get(1), operands.get(2)));
            case LEFT, RIGHT ->
                Type.text(
                        second.min().signum() < 0
                                ? length
                                : Math.min(length, second.max().longValue()));
            default -> Type.text(length);
        };
        return Expr.of(this, type, operands);
    }

    private static long replacedLength(long length, Expr sought, Expr replacement) {
        long shortest = sought.constant() instanceof String text ? Math.max(1, Values.length(text)) : 1;
        return length + length / shortest * Math.max(0, replacement.type().maxLength() - shortest);
    }

    @Override
    public Object apply(Operands operands, Type result) {
        String text = operands.text(0);
        int length = Values.length(text);
        return switch (this) {
            case LOWER -> mapped(text, Character::toLowerCase);
            case UPPER -> mapped(text, Character::toUpperCase);
            case LENGTH -> BigDecimal.valueOf(length);
            case LTRIM -> slice(text, stripped(text, operands.text(1)), length);
            case RTRIM ->
                slice(
                        text,
                        0,
                        length - stripped(new StringBuilder(text).reverse().toString(), operands.text(1)));
            case LEFT -> slice(text, 0, kept(length, operands.number(1).intValue()));
            case RIGHT -> slice(text, length - kept(length, operands.number(1).intValue()), length);
            case SUBSTRING -> slice(text, Math.min(length, operands.number(1).intValue() - 1), length);
            case REPLACE -> operands.text(1).isEmpty() ? text : text.replace(operands.text(1), operands.text(2));
            case CONCAT -> text + operands.text(1);
            case STRPOS -> position(text, operands.text(1));
            case STARTS_WITH -> Values.of(text.startsWith(operands.text(1)));
            case SPLIT_PART ->
                SplitPart.of(text, operands.text(1), operands.number(2).intValue());
        };
    }

    private static String mapped(String text, IntUnaryOperator mapping) {
        int[] points = text.codePoints().map(mapping).toArray();
        return new String(points, 0, points.length);
    }

    private static int stripped(String text, String characters) {
        return (int) text.codePoints()
                .takeWhile(point -> characters.indexOf(point) >= 0)
                .count();
    }

    private static int kept(int length, int count) {
        return count < 0 ? Math.max(0, length + count) : Math.min(length, count);
    }

    private static String slice(String text, int from, int to) {
        return text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to));
    }

    private static Object position(String text, String sought) {
        int index = text.indexOf(sought);
        return BigDecimal.valueOf(index < 0 ? 0 : text.codePointCount(0, index) + 1L);
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        List<String> operands = new ArrayList<>();
        for (Expr operand : node.operands()) {
            operands.add(writer.write(operand) + (operand.kind() == Kind.INTEGER ? "::BIGINT" : ""));
        }
        if (this == CONCAT) {
            return "(" + String.join(" || ", operands) + ")";
        }
        String call = (this == SPLIT_PART ? SplitPart.FUNCTION : name().toLowerCase(Locale.ROOT)) + "("
                + String.join(", ", operands) + ")";
        // Arithmetic on the result relies on its bound.
        return this == LENGTH || this == STRPOS ? Clamp.sql(writer.named(call), node.type()) : call;
    }

    /** A search can compare every character of the text with every one of what it seeks. */
    @Override
    public long cost(Type result, List<Expr> operands) {
        boolean searches = this == REPLACE || this == STRPOS || this == SPLIT_PART || this == LTRIM || this == RTRIM;

        return Op.super.cost(result, operands)
                + (searches
                        ? Like.searchCost(
                                operands.get(0), operands.get(1).type().maxLength())
                        : 0);
    }
}
