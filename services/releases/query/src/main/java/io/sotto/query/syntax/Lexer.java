package io.sotto.query.syntax;

import io.sotto.query.refusal.Place;
import io.sotto.query.refusal.SqlRefusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.sf.jsqlparser.parser.CCJSqlParser;
import net.sf.jsqlparser.parser.CCJSqlParserConstants;
import net.sf.jsqlparser.parser.CCJSqlParserTokenManager;
import net.sf.jsqlparser.parser.StringProvider;
import net.sf.jsqlparser.parser.Token;
import net.sf.jsqlparser.parser.TokenMgrException;

/** Splits SQL into tokens, and refuses from them alone what is too large or is not one plain SELECT. */
final class Lexer {
    private static final int MAX_CHARACTERS = 65_536;
    private static final int MAX_NESTING = 40;

    /** Tokens other than literals and commas. It caps the depth of the parser's tree, and leaves IN lists long. */
    private static final int MAX_WORDS = 4_000;

    private Lexer() {}

    /** The tokens of the statement, without comments or a final semicolon. The last one marks the end. */
    static List<Token> tokens(String sql) {
        if (sql.length() > MAX_CHARACTERS) {
            throw SqlRefusal.overLimit(
                    "The SQL has " + sql.length() + " characters, and the limit is " + MAX_CHARACTERS + ".");
        }
        if (sql.codePoints().anyMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE)) {
            throw SqlRefusal.invalid("The SQL contains a NUL character or broken Unicode. Remove it.");
        }
        if (sql.isBlank()) {
            throw SqlRefusal.invalid("The SQL is empty. Write a query such as SELECT COUNT(*) FROM a dataset.");
        }
        List<Token> tokens = split(sql);
        checkSize(tokens);
        return tokens;
    }

    static Place place(Token token) {
        return new Place(Math.max(1, token.beginLine), Math.max(1, token.beginColumn));
    }

    static String word(Token token) {
        return token.image.toLowerCase(Locale.ROOT);
    }

    static boolean isLiteral(Token token) {
        return token.kind == CCJSqlParserConstants.S_LONG
                || token.kind == CCJSqlParserConstants.S_DOUBLE
                || token.kind == CCJSqlParserConstants.S_CHAR_LITERAL;
    }

    private static List<Token> split(String sql) {
        CCJSqlParserTokenManager source = new CCJSqlParser(new StringProvider(sql)).token_source;
        List<Token> tokens = new ArrayList<>();
        boolean ended = false;
        while (true) {
            Token token = next(source, tokens);
            dropComments(token);
            if (token.kind == CCJSqlParserConstants.EOF) {
                tokens.add(token);
                return tokens;
            }
            if (token.kind == CCJSqlParserConstants.ST_SEMICOLON && token.image.isBlank()) {
                // The library takes two empty lines for the end of a statement.
                continue;
            }
            if (token.image.equals(";")) {
                ended = true;
            } else if (ended) {
                throw SqlRefusal.invalid("A request holds one statement. Send the second one on its own.")
                        .at(place(token));
            } else {
                tokens.add(token);
            }
        }
    }

    private static Token next(CCJSqlParserTokenManager source, List<Token> earlier) {
        try {
            return source.getNextToken();
        } catch (TokenMgrException | IndexOutOfBoundsException unreadable) {
            Token last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
            throw SqlRefusal.invalid("The SQL cannot be read from here. Look for a quote or comment that is not closed,"
                            + " or a character that is not SQL, such as a curly quote.")
                    .at(last == null ? new Place(1, 1) : new Place(last.endLine, last.endColumn + 1));
        }
    }

    private static void dropComments(Token token) {
        for (Token comment = token.specialToken; comment != null; comment = comment.specialToken) {
            if (comment.image.startsWith("//")) {
                // The library would skip the rest of the line, which changes the query without a word.
                throw SqlRefusal.invalid("// is not SQL. Divide integers with /, and start a comment with --.")
                        .at(place(comment));
            }
        }
        token.specialToken = null;
    }

    private static void checkSize(List<Token> tokens) {
        int depth = 0;
        int words = 0;
        for (Token token : tokens) {
            switch (word(token)) {
                case "(", "case" -> depth++;
                case ")", "end" -> depth = Math.max(0, depth - 1);
                default -> {}
            }
            if (depth > MAX_NESTING) {
                throw SqlRefusal.overLimit("Brackets and CASE nest more than " + MAX_NESTING + " deep. Flatten them.")
                        .at(place(token));
            }
            if (!isLiteral(token) && !token.image.equals(",") && ++words > MAX_WORDS) {
                throw SqlRefusal.overLimit("The SQL has more than " + MAX_WORDS
                                + " names, keywords and operators. Shorten it, with IN for a long list.")
                        .at(place(token));
            }
        }
    }
}
