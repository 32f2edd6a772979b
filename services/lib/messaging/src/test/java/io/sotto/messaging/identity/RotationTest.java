package io.sotto.messaging.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.session.CoinSource;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.Digests;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.message.Grant;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Waiver;
import io.sotto.messaging.message.Waivers;
import io.sotto.messaging.post.Post;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RotationTest {
    private final TestFederation before = new TestFederation();
    private final Identity renewed = Identity.generate();
    private final Roster after = before.roster.rotated("a", renewed.publicKeys());

    @Test
    void aRosterWithoutFormerKeysKeepsTheFingerprintOfItsFormat() {
        Object[] keys = before.roster.members().stream().map(Member::key).toArray();
        String json = """
                {"version":1,"federation":"test","coins":"KEYED","gateway":{"name":"gateway","key":"%s"},\
                "accountant":{"name":"accountant","key":"%s"},"parties":[{"name":"a","key":"%s"},\
                {"name":"b","key":"%s"},{"name":"c","key":"%s"}]}""".formatted(keys[0], keys[1], keys[2], keys[3], keys[4]);
        assertThat(before.roster.fingerprint()).isEqualTo(Digests.hex(json)).isNotEqualTo(after.fingerprint());
    }

    @Test
    void aFormerKeySignsNoWaiver() {
        AttemptId attempt = AttemptId.random();
        Message.Refund refund = new Message.Refund(
                attempt,
                Stream.of("a", "b", "c")
                        .map(party -> before.as(party).sign(Waiver.TYPE, new Waiver(attempt)))
                        .toList());
        assertThat(Waivers.complete(refund, before.roster)).isTrue();
        assertThat(Waivers.complete(refund, after)).isFalse();
    }

    @Test
    void aFormerKeySignsNoGrantEvenIfItIsListed() {
        Signed grant = before.as("accountant").sign(Grant.TYPE, new Grant("digest"));
        Member accountant = new Member(
                "accountant", renewed.publicKeys(), before.roster.accountant().everyKey());
        Roster roster =
                new Roster(1, "test", CoinSource.KEYED, before.roster.gateway(), accountant, before.roster.parties());
        assertThatThrownBy(() -> grant.verify(Grant.TYPE, roster, accountant)).hasMessageContaining("not signed");
    }

    @Test
    void aFormerKeySealsNoLetter() {
        Identity peer = Identity.generate();
        Roster earlier = before.roster.rotated("b", peer.publicKeys());
        Roster later = earlier.rotated("a", renewed.publicKeys());
        Roster latest = later.rotated("a", Identity.generate().publicKeys());
        List<byte[]> records = new ArrayList<>();
        try (Post sender = new Post(new Membership(later, "a", renewed), (to, stream, record) -> records.add(record));
                Post then = new Post(new Membership(later, "b", peer), (to, stream, record) -> {});
                Post now = new Post(new Membership(latest, "b", peer), (to, stream, record) -> {})) {
            sender.tell("b", new Message.RollCall());
            then.receive(records.get(0), letter -> {});
            assertThatThrownBy(() -> now.receive(records.get(0), letter -> {})).isInstanceOf(Rejected.class);
        }
        assertThatThrownBy(() -> new Membership(latest, "a", renewed)).hasMessageContaining("a former key of a");
    }

    @Test
    void aKeyIsNeverUsedAgain() {
        PublicKeys former = before.roster.parties().get(0).key();
        assertThatThrownBy(() -> after.rotated("a", former)).hasMessageContaining("has this key already");
        assertThatThrownBy(() -> after.rotated("gateway", former)).hasMessageContaining("has this key already");
    }
}
