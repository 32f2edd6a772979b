package io.sotto.messaging.run;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.KeyOffer;
import io.sotto.messaging.message.RunRequest;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bouncycastle.crypto.params.X25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.X25519PublicKeyParameters;

/**
 * One party's side of a signed X25519 exchange. The secret is never stored, so an identity stolen later opens nothing
 * that the broker kept.
 */
final class EphemeralKey {
    private record PeerOffer(String peer, Signed offer) {}

    private static final SecureRandom RANDOM = new SecureRandom();

    /** A peer reads the offer only after its own step on rows, which can take as long as a run. */
    private static final Duration OFFER_LIFE = RunRequest.MAX_TIMEOUT.multipliedBy(2);

    private final Clock clock;
    private final Membership self;
    private final X25519PrivateKeyParameters secret = new X25519PrivateKeyParameters(RANDOM);
    private final Signed offer;

    /** A run adds at most one entry for each peer. */
    private final Map<PeerOffer, byte[]> agreed = new ConcurrentHashMap<>();

    EphemeralKey(Membership self, Clock clock) {
        this.clock = clock;
        this.self = self;
        this.offer = self.sign(
                KeyOffer.TYPE,
                new KeyOffer(
                        Base64.getEncoder()
                                .encodeToString(secret.generatePublicKey().getEncoded()),
                        clock.instant().plus(OFFER_LIFE).toEpochMilli()));
    }

    Signed offer() {
        return offer;
    }

    /** The secret shared with a peer, or an abort unless it signed this offer. */
    byte[] secretSharedWith(Member peer, Signed theirs) {
        return agreed.computeIfAbsent(new PeerOffer(peer.name(), theirs), unseen -> agree(peer, theirs));
    }

    private byte[] agree(Member peer, Signed theirs) {
        try {
            KeyOffer offered = theirs.verify(KeyOffer.TYPE, self.roster(), peer);
            if (offered.expiresMillis() < clock.millis()) {
                throw new ProtocolAbort(peer.name() + " offered a key that has expired, or its clock is wrong");
            }
            byte[] shared = new byte[X25519PrivateKeyParameters.SECRET_SIZE];
            secret.generateSecret(
                    new X25519PublicKeyParameters(Base64.getDecoder().decode(offered.ephemeralKey())), shared, 0);
            return shared;
        } catch (IllegalArgumentException | IllegalStateException forgedOrWeak) {
            throw new ProtocolAbort(peer.name() + " offered a key that is weak, or that it did not sign");
        }
    }
}
