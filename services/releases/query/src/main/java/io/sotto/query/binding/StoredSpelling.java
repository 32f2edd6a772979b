package io.sotto.query.binding;

import io.sotto.dataset.IdSpelling;
import io.sotto.query.expression.Choice;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Op;
import io.sotto.query.expression.TextFunction;
import io.sotto.query.refusal.SqlRefusal;
import io.sotto.query.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Respells the literals that meet a category or an id as holders store those, so that none silently misses. */
record StoredSpelling(Scope scope) {
    private static final Set<String> EQUALITIES = Set.of("=", "<>", "!=", "in", "is distinct from", "nullif");

    /** Calls that hold their other operands against some characters of a text. */
    private static final Set<String> SEARCHES = Set.of(
            "<",
            "<=",
            ">",
            ">=",
            "between",
            "between symmetric",
            "like",
            "ilike",
            "starts_with",
            "strpos",
            "position",
            "split_part",
            "replace",
            "trim",
            "btrim",
            "ltrim",
            "rtrim");

    /** Functions that give characters of their first operand in the case that they had. */
    private static final Set<Op> EXCERPTS = Set.of(
            TextFunction.LOWER,
            TextFunction.LTRIM,
            TextFunction.RTRIM,
            TextFunction.LEFT,
            TextFunction.RIGHT,
            TextFunction.SUBSTRING,
            TextFunction.SPLIT_PART,
            TextFunction.REPLACE);

    List<Expr> respell(Node.Call call, List<Expr> arguments) {
        boolean equality = EQUALITIES.contains(call.function());
        if (!equality && !SEARCHES.contains(call.function())) {
            return arguments;
        }
        Expr subject = arguments.get(arguments.size() == 2 && arguments.get(0).isConstant() ? 1 : 0);
        UnaryOperator<Expr> respelling = respelling(subject, equality);
        List<Expr> respelt = new ArrayList<>(arguments);
        // What REPLACE puts in is not looked for.
        int sought = call.function().equals("replace") ? 2 : arguments.size();
        for (int i = 0; i < sought; i++) {
            Expr written = arguments.get(i);
            if (written.constant() != null) {
                respelt.set(i, SqlRefusal.blaming(call.arguments().get(i).place(), () -> respelling.apply(written)));
            }
        }
        return respelt;
    }

    boolean isPartOfId(Expr value) {
        return allAre(sources(value, EXCERPTS), scope::isId);
    }

    private UnaryOperator<Expr> respelling(Expr subject, boolean equality) {
        List<Expr> wholes = sources(subject, Set.of());
        if (equality && allAre(wholes, each -> scope.category(each).isPresent())) {
            Domain labels = labels(wholes);
            return literal -> Literals.declared(literal, labels);
        }
        if (!isPartOfId(subject)) {
            return literal -> literal;
        }
        boolean wholeId = equality && allAre(wholes, scope::isId);
        List<Expr> sources = sources(subject, EXCERPTS);
        return literal -> {
            // A literal of the subject's own, as in COALESCE(id, 'None'), keeps its spelling.
            if (sources.contains(literal) || (!wholeId && literal.kind() != Kind.TEXT)) {
                return literal;
            }
            String written = Coercion.constantText(literal, "An id");
            return Constant.text(wholeId ? IdSpelling.key(written) : IdSpelling.part(written));
        };
    }

    /** Where a value's text comes from, looking through COALESCE, CASE and their kin, and through these functions. */
    private static List<Expr> sources(Expr value, Set<Op> through) {
        if (value.op() instanceof Choice choice) {
            return choice.candidates(value.operands()).stream()
                    .flatMap(each -> sources(each, through).stream())
                    .toList();
        }
        if (!through.contains(value.op())) {
            return List.of(value);
        }
        List<Expr> sources = new ArrayList<>(sources(value.operand(0), through));
        if (value.op() == TextFunction.REPLACE) {
            sources.add(value.operand(2));
        }
        return sources;
    }

    /** Whether some sources are not literals, and all of those pass the test. */
    private static boolean allAre(List<Expr> sources, Predicate<Expr> test) {
        return sources.stream().anyMatch(test)
                && sources.stream().allMatch(each -> each.isConstant() || test.test(each));
    }

    private Domain labels(List<Expr> sources) {
        if (sources.size() == 1) {
            return scope.category(sources.get(0)).orElseThrow();
        }
        Set<Object> labels = new LinkedHashSet<>();
        for (Expr source : new LinkedHashSet<>(sources)) {
            scope.category(source)
                    .ifPresent(declared -> IntStream.range(0, declared.size())
                            .mapToObj(declared::get)
                            .forEach(labels::add));
            Optional.ofNullable(source.constant()).ifPresent(labels::add);
        }
        return new Domain.Listed(List.copyOf(labels));
    }
}
