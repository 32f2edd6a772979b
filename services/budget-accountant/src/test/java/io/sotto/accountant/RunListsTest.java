package io.sotto.accountant;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RunListsTest {
    @Test
    void aPageEndsAtFiftyRunsOrAMebibyte() {
        assertThat(RunLists.pageLength(List.of())).isZero();
        assertThat(RunLists.pageLength(nCopies(51, "{}"))).isEqualTo(50);
        assertThat(RunLists.pageLength(nCopies(51, "é".repeat(128 << 10)))).isEqualTo(4);
        assertThat(RunLists.pageLength(nCopies(2, "x".repeat(2 << 20)))).isOne();
    }
}
