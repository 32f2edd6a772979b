package io.sotto.messaging.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.messaging.TestFederation;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.id.RunKey;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.identity.StatementType;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class StatementsTest {
    private static final AttemptId ATTEMPT = new AttemptId(new UUID(1, 1));

    private final TestFederation federation = new TestFederation();
    private final Roster roster = federation.roster;

    @Test
    void aSignatureServesOneSignerAndOneKind() {
        Signed grant = federation.as("accountant").sign(Grant.TYPE, new Grant("digest"));
        assertThat(grant.verify(Grant.TYPE, roster, roster.accountant())).isEqualTo(new Grant("digest"));
        assertThatThrownBy(() -> grant.verify(Grant.TYPE, roster, roster.gateway()))
                .hasMessageContaining("not signed by gateway");
        assertThatThrownBy(() -> grant.verify(new StatementType<>("waiver", Grant.class), roster, roster.accountant()))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void noMangledGrantVerifies() {
        Signed grant = federation.as("accountant").sign(Grant.TYPE, new Grant("digest"));
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            Signed mangled = trial % 2 == 0
                    ? new Signed(mangle(grant.statement(), grant.statement().length(), random), grant.signature())
                    : new Signed(grant.statement(), mangle(grant.signature(), 85, random));
            assertThatThrownBy(() -> mangled.verify(Grant.TYPE, roster, roster.accountant()))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void aRefundNeedsEveryPartysWaiverOfThatAttempt() {
        Signed a = waiver("a", ATTEMPT);
        Signed b = waiver("b", ATTEMPT);
        assertThat(complete(a, b, waiver("c", ATTEMPT))).isTrue();
        assertThat(complete(a, b)).isFalse();
        assertThat(complete(a, b, b)).isFalse();
        assertThat(complete(a, b, waiver("accountant", ATTEMPT))).isFalse();
        assertThat(complete(a, b, waiver("c", new AttemptId(new UUID(2, 2))))).isFalse();
    }

    @Test
    void idsBelongToTheirAnalyst() {
        assertThat(RunKey.of(new AnalystId("ab"), new RunId("c")))
                .isNotEqualTo(RunKey.of(new AnalystId("a"), new RunId("bc")));
    }

    private boolean complete(Signed... waivers) {
        return Waivers.complete(new Message.Refund(ATTEMPT, List.of(waivers)), roster);
    }

    private Signed waiver(String party, AttemptId attempt) {
        return federation.as(party).sign(Waiver.TYPE, new Waiver(attempt));
    }

    private static String mangle(String text, int within, Random random) {
        char[] characters = text.toCharArray();
        characters[random.nextInt(within)] ^= (char) (1 + random.nextInt(127));
        return new String(characters);
    }
}
