package io.sotto.query.binding;

import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Values;
import io.sotto.query.refusal.Refusal;
import io.sotto.query.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Binds expressions. Literals and functions mean the same everywhere; names and aggregates depend on the clause. */
abstract class Scope {
    private static final Set<String> EQUALITIES = Set.of("=", "<>", "!=", "in", "is distinct from");

    abstract Expr name(Node.Name name);

    abstract Expr aggregate(Node.Aggregate aggregate);

    /** The declared values, if the expression is a category column. */
    abstract Optional<Domain> category(Expr value);

    boolean isId(Expr value) {
        return false;
    }

    Expr bind(Node node) {
        return Refusal.blaming(node.place(), () -> {
            if (node instanceof Node.Call call) {
                return call(call);
            } else if (node instanceof Node.Name name) {
                return name(name);
            } else if (node instanceof Node.Aggregate aggregate) {
                return aggregate(aggregate);
            } else if (node instanceof Node.Numeral numeral) {
                return Constant.of(numeral.value(), numeral.whole() ? Kind.INTEGER : Kind.DECIMAL);
            } else if (node instanceof Node.Quoted quoted) {
                return Constant.text(quoted.value());
            }
            Boolean truth = ((Node.Truth) node).value();
            return truth == null ? Constant.NULL : Constant.of(Values.of(truth), Kind.BOOLEAN);
        });
    }

    Expr condition(Node node) {
        return Refusal.blaming(node.place(), () -> Coercion.bool(bind(node)));
    }

    private Expr call(Node.Call call) {
        Functions.Builder function =
                Functions.named(call.function(), call.arguments().size());
        List<Expr> arguments = new ArrayList<>();
        call.arguments().forEach(argument -> arguments.add(bind(argument)));
        if (EQUALITIES.contains(call.function())) {
            Expr subject =
                    arguments.get(arguments.size() == 2 && arguments.get(0).isConstant() ? 1 : 0);
            for (int i = 0; i < arguments.size(); i++) {
                Expr written = arguments.get(i);
                arguments.set(i, Refusal.blaming(call.arguments().get(i).place(), () -> asStored(written, subject)));
            }
        }
        boolean caseless = call.function().equals("like") && isId(arguments.get(0));
        return (caseless ? Functions.named("ilike", arguments.size()) : function).build(arguments);
    }

    /** A literal in the spelling that the column it is compared with has in a holder's table. */
    private Expr asStored(Expr written, Expr subject) {
        return isId(subject)
                ? Literals.id(written)
                : category(subject)
                        .map(declared -> Literals.declared(written, declared))
                        .orElse(written);
    }
}
