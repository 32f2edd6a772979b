package io.sotto.query.syntax;

import io.sotto.query.refusal.SqlRefusal;
import java.util.List;
import net.sf.jsqlparser.parser.CCJSqlParser;
import net.sf.jsqlparser.parser.CCJSqlParserConstants;
import net.sf.jsqlparser.parser.CCJSqlParserTokenManager;
import net.sf.jsqlparser.parser.ParseException;
import net.sf.jsqlparser.parser.SimpleCharStream;
import net.sf.jsqlparser.parser.StringProvider;
import net.sf.jsqlparser.parser.Token;
import net.sf.jsqlparser.parser.feature.FeatureConfiguration;
import net.sf.jsqlparser.statement.Statement;

/**
 * The library's parser over checked tokens, with a cap on its backtracking. The cap counts steps and not time, so the
 * gateway and every party reach the same verdict.
 */
final class BoundedParser extends CCJSqlParser {
    private static final int MAX_STEPS = 1_000_000;

    private int steps;

    private BoundedParser(List<Token> tokens) {
        super(new Replay(tokens));
    }

    static Statement parse(List<Token> tokens) {
        BoundedParser parser = new BoundedParser(tokens);
        try {
            Statement statement = parser.SingleStatement();
            Token rest = parser.getToken(1);
            if (rest.kind != CCJSqlParserConstants.EOF) {
                throw unexpected(rest);
            }
            return statement;
        } catch (SqlRefusal refusal) {
            throw refusal;
        } catch (ParseException | RuntimeException unreadable) {
            // The library's node constructors throw unchecked exceptions at values they cannot hold.
            throw parser.steps > MAX_STEPS ? tooIntricate() : unexpected(parser.getToken(1));
        } catch (StackOverflowError tooDeep) {
            throw tooIntricate();
        }
    }

    /** The grammar consults its settings in every attempt at an operand, which makes this a step counter. */
    @Override
    public FeatureConfiguration getConfiguration() {
        if (++steps > MAX_STEPS) {
            throw tooIntricate();
        }
        return token_source.configuration;
    }

    /** Skips the list of expected tokens, which is costly to make and too long to help. */
    @Override
    public ParseException generateParseException(String production) {
        return new ParseException();
    }

    private static SqlRefusal tooIntricate() {
        return SqlRefusal.overLimit("The SQL is too intricate to parse. Check its brackets, and nest it less deeply.");
    }

    private static SqlRefusal unexpected(Token token) {
        String message = token.kind == CCJSqlParserConstants.EOF
                ? "Syntax error: the SQL ends too soon."
                : "Syntax error at or after " + SqlRefusal.quote(token.image)
                        + ". Check commas, brackets and quotes; a name that is a keyword needs double quotes."
                        + (token.image.chars().allMatch(Character::isLetter)
                                ? " If this is an alias, add AS before it."
                                : "");
        return SqlRefusal.invalid(message).at(Lexer.place(token));
    }

    private static final class Replay extends CCJSqlParserTokenManager {
        private final List<Token> tokens;
        private int position;

        Replay(List<Token> tokens) {
            super(new SimpleCharStream(new StringProvider(" "), 1, 1, 1));
            this.tokens = tokens;
        }

        @Override
        public Token getNextToken() {
            if (position < tokens.size()) {
                return tokens.get(position++);
            }
            Token last = tokens.get(tokens.size() - 1);
            Token end = new Token(last.kind, last.image);
            end.beginLine = last.beginLine;
            end.beginColumn = last.beginColumn;
            return end;
        }
    }
}
