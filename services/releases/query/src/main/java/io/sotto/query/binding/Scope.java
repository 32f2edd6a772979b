package io.sotto.query.binding;

import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Values;
import io.sotto.query.refusal.SqlRefusal;
import io.sotto.query.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Binds expressions. Literals and functions mean the same everywhere; names and aggregates depend on the clause. */
abstract class Scope {
    private static final int MAX_LITERAL_LENGTH = 1_000;

    abstract Expr name(Node.Name name);

    abstract Expr aggregate(Node.Aggregate aggregate);

    /** The values that it can take, if the expression is a category column, or a key or selection that is text. */
    abstract Optional<Domain> category(Expr value);

    boolean isId(Expr value) {
        return false;
    }

    Expr bind(Node node) {
        return SqlRefusal.blaming(node.place(), () -> {
            if (node instanceof Node.Call call) {
                return call(call);
            } else if (node instanceof Node.Name name) {
                return name(name);
            } else if (node instanceof Node.Aggregate aggregate) {
                return aggregate(aggregate);
            } else if (node instanceof Node.Numeral numeral) {
                return Constant.of(numeral.value(), numeral.whole() ? Kind.INTEGER : Kind.DECIMAL);
            } else if (node instanceof Node.Quoted quoted) {
                return text(quoted.value());
            }
            Boolean truth = ((Node.Truth) node).value();
            return truth == null ? Constant.NULL : Constant.of(Values.of(truth), Kind.BOOLEAN);
        });
    }

    Expr condition(Node node) {
        return SqlRefusal.blaming(node.place(), () -> Coercion.bool(bind(node)));
    }

    private Expr call(Node.Call call) {
        Functions.Builder function =
                Functions.named(call.function(), call.arguments().size());
        List<Expr> arguments = new ArrayList<>();
        call.arguments().forEach(argument -> arguments.add(bind(argument)));
        StoredSpelling spelling = new StoredSpelling(this);
        boolean caseless = call.function().equals("like") && spelling.isPartOfId(arguments.get(0));
        return (caseless ? Functions.named("ilike", arguments.size()) : function)
                .build(spelling.respell(call, arguments));
    }

    private static Expr text(String written) {
        if (written.codePointCount(0, written.length()) > MAX_LITERAL_LENGTH) {
            throw SqlRefusal.overLimit("A text in quotes has at most " + MAX_LITERAL_LENGTH + " characters.");
        }
        return Constant.text(written);
    }
}
