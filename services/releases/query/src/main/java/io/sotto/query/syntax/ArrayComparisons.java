package io.sotto.query.syntax;

import io.sotto.query.refusal.SqlRefusal;
import java.util.List;
import java.util.Set;
import net.sf.jsqlparser.parser.CCJSqlParserConstants;
import net.sf.jsqlparser.parser.Token;

/** Rewrites {@code = ANY (ARRAY[...])} as IN and {@code <> ALL (ARRAY[...])} as NOT IN. No other array is read. */
final class ArrayComparisons {
    private static final Set<String> QUANTIFIERS = Set.of("any", "some", "all");
    private static final Set<String> COMPARISONS = Set.of("=", "<>", "!=", "<", "<=", ">", ">=", "like", "ilike");

    private ArrayComparisons() {}

    static void rewrite(List<Token> tokens) {
        for (int at = 1; at < tokens.size(); at++) {
            if (COMPARISONS.contains(word(tokens, at - 1))
                    && QUANTIFIERS.contains(word(tokens, at))
                    && word(tokens, at + 1).equals("(")
                    && !word(tokens, at + 2).equals("select")) {
                rewrite(tokens, at);
            }
        }
    }

    private static void rewrite(List<Token> tokens, int quantifier) {
        boolean all = word(tokens, quantifier).equals("all");
        int end = quantifier;
        while (end < tokens.size() && !word(tokens, end).equals("]")) {
            end++;
        }
        if (!(all ? Set.of("<>", "!=") : Set.of("=")).contains(word(tokens, quantifier - 1))
                || !word(tokens, quantifier + 2).equals("array")
                || !word(tokens, quantifier + 3).equals("[")
                || !word(tokens, end + 1).equals(")")) {
            throw SqlRefusal.invalid(
                            "ANY and ALL work only as = ANY (ARRAY[...]) and <> ALL (ARRAY[...]). Use IN, or OR.")
                    .at(Lexer.place(tokens.get(quantifier)));
        }
        tokens.remove(end);
        tokens.subList(quantifier + 2, quantifier + 4).clear();
        respell(tokens.get(quantifier), CCJSqlParserConstants.K_IN, "IN");
        if (all) {
            respell(tokens.get(quantifier - 1), CCJSqlParserConstants.K_NOT, "NOT");
        } else {
            tokens.remove(quantifier - 1);
        }
    }

    private static void respell(Token token, int kind, String image) {
        token.kind = kind;
        token.image = image;
    }

    private static String word(List<Token> tokens, int at) {
        return at < tokens.size() ? Lexer.word(tokens.get(at)) : "";
    }
}
