package io.sotto.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.logging.Level;
import org.jboss.logmanager.ExtLogRecord;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.junit.jupiter.api.Test;

class InertTextTest {
    private static final String HOSTILE = "a\nERROR forged %s {0} $1\r\u001b[2J";

    @Test
    void quotedTextStartsNoLineAndMovesNoCursor() {
        Exception suppressing = new IllegalStateException("plain");
        suppressing.addSuppressed(new IllegalArgumentException(HOSTILE));
        assertThat(logged(HOSTILE, null)).isEqualTo("got a\n  | ERROR forged %s {0} $1\\u000d\\u001b[2J");
        assertThat(logged("b", new IllegalStateException("outer", new IllegalArgumentException(HOSTILE))))
                .contains("IllegalStateException: outer", "IllegalArgumentException: a\n  | ERROR", "InertTextTest")
                .doesNotContain("\nERROR", "\u001b");
        assertThat(logged("b", suppressing)).doesNotContain("\nERROR", "\u001b");
    }

    @Test
    void causesInACircleEnd() {
        Exception first = new IllegalStateException("first");
        first.initCause(new IllegalArgumentException("second", first));
        assertThat(logged("b", first)).contains("first", "second");
    }

    private static String logged(String text, Throwable failure) {
        ExtLogRecord record = new ExtLogRecord(Level.WARNING, "got %s", ExtLogRecord.FormatStyle.PRINTF, "");
        record.setParameters(new Object[] {text});
        record.setThrown(failure);
        assertThat(new InertText().isLoggable(record)).isTrue();
        return new PatternFormatter("%s%e").format(record);
    }
}
