package io.sotto.query.syntax;

import io.sotto.query.refusal.Place;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.NotExpression;
import net.sf.jsqlparser.expression.operators.relational.Between;
import net.sf.jsqlparser.expression.operators.relational.IsBooleanExpression;
import net.sf.jsqlparser.expression.operators.relational.IsNullExpression;
import net.sf.jsqlparser.parser.ASTNodeAccess;
import org.jspecify.annotations.Nullable;

/** Finds where an expression starts. The library records that only for some kinds of node. */
final class Places {
    private Places() {}

    static Place of(ASTNodeAccess parsed, Place otherwise) {
        ASTNodeAccess first = parsed;
        for (ASTNodeAccess inner = firstOperand(first); inner != null; inner = firstOperand(first)) {
            first = inner;
        }
        return first.getASTNode() == null || first.getASTNode().jjtGetFirstToken() == null
                ? otherwise
                : Lexer.place(first.getASTNode().jjtGetFirstToken());
    }

    private static @Nullable ASTNodeAccess firstOperand(ASTNodeAccess parsed) {
        if (parsed instanceof BinaryExpression binary) {
            return binary.getLeftExpression();
        } else if (parsed instanceof Between between) {
            return between.getLeftExpression();
        } else if (parsed instanceof IsNullExpression isNull) {
            return isNull.getLeftExpression();
        } else if (parsed instanceof IsBooleanExpression isBoolean) {
            return isBoolean.getLeftExpression();
        }
        return parsed instanceof NotExpression not ? not.getExpression() : null;
    }
}
