package io.sotto.query.syntax;

import io.sotto.query.refusal.SqlRefusal;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.sf.jsqlparser.parser.CCJSqlParserConstants;
import net.sf.jsqlparser.parser.Token;

/** Settles what the keywords of a statement mean before it is parsed. */
final class Keywords {
    private static final Set<String> BEFORE_AN_OPERAND =
            words("select distinct from where by having and or not case when then else between like ilike in for"
                    + " ( , . + - * / % ^ || = <> != < <= > >=");

    /** Words that can stand where an operand starts, so that a column of this name needs quotes. */
    private static final Set<String> ALWAYS_KEYWORDS =
            words("select distinct from not case when null true false in like ilike between");

    private Keywords() {}

    /**
     * Lets a declared name or an alias such as {@code order} or {@code day} be used without quotes.
     *
     * @param declared the names of all datasets and columns, in lower case
     */
    static void markNames(List<Token> tokens, Set<String> declared) {
        Set<String> aliases = new HashSet<>();
        int depth = 0;
        for (int i = 1; i < tokens.size() - 1; i++) {
            Token token = tokens.get(i);
            String word = Lexer.word(token);
            depth += nesting(token);
            if (!word.chars().allMatch(letter -> letter == '_' || Character.isLetterOrDigit(letter))
                    || Lexer.isLiteral(token)
                    || ALWAYS_KEYWORDS.contains(word)) {
                continue;
            }
            Token previous = tokens.get(i - 1);
            boolean isAlias = depth == 0 && previous.kind == CCJSqlParserConstants.K_AS;
            if (isAlias) {
                aliases.add(word);
            }
            boolean isKnown = declared.contains(word) || aliases.contains(word);
            if (isAlias || (isKnown && isOperand(previous, tokens.get(i + 1)))) {
                token.kind = CCJSqlParserConstants.S_IDENTIFIER;
            }
        }
    }

    /** Refuses statements of another kind with their own reason, which a syntax error would not give. */
    static void requirePlainSelect(List<Token> tokens) {
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            String reason = token.kind == CCJSqlParserConstants.S_IDENTIFIER && i > 0 ? "" : objection(token, i == 0);
            if (!reason.isEmpty()) {
                throw SqlRefusal.invalid(reason).at(Lexer.place(token));
            }
        }
    }

    /** PostgreSQL writes FILTER after WITHIN GROUP, and the library reads it only before. */
    static void moveFilters(List<Token> tokens) {
        for (int within = 0; within < tokens.size(); within++) {
            if (tokens.get(within).kind == CCJSqlParserConstants.K_WITHIN) {
                int filter = afterBrackets(tokens, within);
                if (filter < tokens.size() && tokens.get(filter).kind == CCJSqlParserConstants.K_FILTER) {
                    int end = Math.min(afterBrackets(tokens, filter), tokens.size() - 1);
                    Collections.rotate(tokens.subList(within, end), end - filter);
                    within = end - 1;
                }
            }
        }
    }

    private static String objection(Token token, boolean first) {
        String word = Lexer.word(token);
        if (first && !word.equals("with")) {
            return word.equals("select") ? "" : "Only a SELECT statement can be run. Start with SELECT.";
        }
        return switch (word) {
            case "select" -> "A subquery is not supported. Ask for each result in a query of its own.";
            case "with" -> first ? "WITH is a subquery, which is not supported. Select from the dataset itself." : "";
            case "join" -> "A join is not supported: it has no bound on what one person adds. Query one dataset.";
            case "union", "intersect", "except" ->
                "UNION, INTERSECT and EXCEPT are not supported. Use FILTER (WHERE ...), or send two queries.";
            case "over" -> "A window function (OVER) is not supported. Compute it from the answer.";
            case "[", "{", "?", ":" -> SqlRefusal.quote(word) + " is not supported. Write values and names in full.";
            default -> "";
        };
    }

    private static boolean isOperand(Token previous, Token next) {
        return BEFORE_AN_OPERAND.contains(Lexer.word(previous))
                && !Lexer.isLiteral(next)
                && !next.image.equals("(")
                && next.kind != CCJSqlParserConstants.K_BY;
    }

    private static int afterBrackets(List<Token> tokens, int start) {
        int depth = 0;
        for (int i = start; i < tokens.size(); i++) {
            int step = nesting(tokens.get(i));
            depth += step;
            if (step < 0 && depth <= 0) {
                return i + 1;
            }
        }
        return tokens.size();
    }

    private static int nesting(Token token) {
        return switch (token.image) {
            case "(" -> 1;
            case ")" -> -1;
            default -> 0;
        };
    }

    private static Set<String> words(String spaced) {
        return Set.of(spaced.split(" ", -1));
    }
}
