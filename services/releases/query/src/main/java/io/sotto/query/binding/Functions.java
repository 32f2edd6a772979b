package io.sotto.query.binding;

import io.sotto.query.expression.Expr;
import io.sotto.query.refusal.NearName;
import io.sotto.query.refusal.SqlRefusal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The table of scalar functions and operators. */
final class Functions {
    static final int MANY = Integer.MAX_VALUE;

    private static final Functions ALL = new Functions();

    /** Makes the typed expression of a call. */
    interface Builder {
        Expr build(List<Expr> arguments);
    }

    private record Signature(int minArguments, int maxArguments, Builder builder) {}

    private final Map<String, Signature> signatures = new TreeMap<>();

    private Functions() {
        LogicFunctions.addTo(this);
        NumberFunctions.addTo(this);
        TextFunctions.addTo(this);
        DateFunctions.addTo(this);
        define("cast", 2, 2, given -> Casts.cast(given.get(0), Coercion.constantText(given.get(1), "A type")));
    }

    static Builder named(String name, int arguments) {
        Signature signature = ALL.signatures.get(name);
        if (signature == null) {
            Set<String> known = Aggregates.names();
            ALL.signatures.keySet().stream()
                    .filter(each -> each.matches("\\w+"))
                    .forEach(known::add);
            throw SqlRefusal.invalid("There is no function " + SqlRefusal.quote(name) + ". "
                    + NearName.suggestion(name, known).orElse("See the SQL reference for those that exist."));
        }
        requireArguments(name, arguments, signature.minArguments, signature.maxArguments);
        return signature.builder;
    }

    static void requireArguments(String name, int given, int min, int max) {
        if (given < min || given > max) {
            String wanted = max == MANY ? "at least " + min : min == max ? String.valueOf(min) : min + " or " + max;
            throw SqlRefusal.invalid(name.toUpperCase(Locale.ROOT) + " takes " + wanted
                    + (wanted.endsWith("1") ? " argument" : " arguments") + ", not " + given + ".");
        }
    }

    /** Several spellings of one function are separated by commas. */
    void define(String spellings, int minArguments, int maxArguments, Builder builder) {
        for (String name : spellings.split(", ", -1)) {
            signatures.put(name, new Signature(minArguments, maxArguments, builder));
        }
    }
}
