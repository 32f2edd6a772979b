package io.sotto.messaging.run;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.messaging.envelope.EnvelopeCipher;
import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.KeyDerivation;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message.Hello;
import io.sotto.messaging.message.NoiseProposal;
import io.sotto.messaging.message.Terms;
import java.util.UUID;

/**
 * One party's hello for one attempt, and the keys that follow from a peer's. A key covers both hellos whole, and its own
 * has a fresh nonce. So no key recurs, whatever a peer sends, and a round opens only if both saw the same hellos.
 */
final class Handshake {
    private final Membership self;
    private final EphemeralKey key;
    private final Hello own;
    private final String ownDigest;

    Handshake(Membership self, EphemeralKey key, AttemptId attempt, Terms terms, NoiseProposal noise) {
        this.self = self;
        this.key = key;
        this.own = new Hello(attempt, key.offer(), UUID.randomUUID(), terms, noise);
        this.ownDigest = digestOf(own);
    }

    Hello hello() {
        return own;
    }

    /** Aborts unless the peer has the same terms, and signed the key in its hello. */
    PeerLink.Keys keysFor(Member peer, Hello theirs) {
        requireSame(peer.name(), own.terms(), theirs.terms());
        byte[] secret = key.secretSharedWith(peer, theirs.offer());
        String theirDigest = digestOf(theirs);
        return new PeerLink.Keys(
                cipher(secret, self.name(), ownDigest, peer.name(), theirDigest),
                cipher(secret, peer.name(), theirDigest, self.name(), ownDigest));
    }

    private static String digestOf(Hello hello) {
        return Digests.hex(Json.write(hello));
    }

    private static void requireSame(String peer, Terms own, Terms theirs) {
        if (!own.equals(theirs)) {
            String what = !own.roster().equals(theirs.roster())
                    ? "roster"
                    : !own.dataset().equals(theirs.dataset())
                            ? "dataset file"
                            : !own.request().equals(theirs.request()) ? "request" : "plan";
            throw new ProtocolAbort(peer + " holds a different " + what);
        }
    }

    private EnvelopeCipher cipher(
            byte[] secret, String sender, String sendersHello, String recipient, String recipientsHello) {
        String federation = self.roster().federation();
        return new EnvelopeCipher(
                federation,
                KeyDerivation.derive(secret, "rounds", federation, sender, sendersHello, recipient, recipientsHello));
    }
}
