package io.sotto.messaging.run;

import io.sotto.messaging.envelope.EnvelopeCipher;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.identity.KeyDerivation;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.KeyOffer;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.UUID;
import org.bouncycastle.crypto.params.X25519PrivateKeyParameters;
import org.bouncycastle.crypto.params.X25519PublicKeyParameters;

/**
 * One party's side of a signed, ephemeral X25519 exchange. The secret is never stored, so no key recurs after a
 * restart, and an identity stolen later opens nothing that the broker kept.
 */
final class KeyExchange {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Membership self;
    private final UUID attempt;
    private final X25519PrivateKeyParameters secret = new X25519PrivateKeyParameters(RANDOM);
    private final String ownKey =
            Base64.getEncoder().encodeToString(secret.generatePublicKey().getEncoded());

    KeyExchange(Membership self, UUID attempt) {
        this.self = self;
        this.attempt = attempt;
    }

    Signed offer(KeyOffer.Terms terms) {
        return self.sign(KeyOffer.TYPE, new KeyOffer(attempt, ownKey, terms));
    }

    /** The keys for a peer, or {@link Rejected} unless it signed this offer for this attempt. */
    PeerLink.Keys agree(Member peer, Signed signedOffer) {
        try {
            KeyOffer offer = signedOffer.verify(KeyOffer.TYPE, self.roster(), peer);
            if (!attempt.equals(offer.attempt())) {
                throw new Rejected(Rejected.Reason.REPLAYED);
            }
            byte[] shared = new byte[X25519PrivateKeyParameters.SECRET_SIZE];
            secret.generateSecret(
                    new X25519PublicKeyParameters(Base64.getDecoder().decode(offer.ephemeralKey())), shared, 0);
            return new PeerLink.Keys(
                    offer.terms(),
                    cipher(shared, self.name(), ownKey, peer.name(), offer.ephemeralKey()),
                    cipher(shared, peer.name(), offer.ephemeralKey(), self.name(), ownKey));
        } catch (IllegalArgumentException | IllegalStateException forgedOrWeak) {
            throw new Rejected(Rejected.Reason.UNAUTHENTIC);
        }
    }

    private EnvelopeCipher cipher(
            byte[] shared, String sender, String senderKey, String recipient, String recipientKey) {
        String federation = self.roster().federation();
        return new EnvelopeCipher(
                federation,
                KeyDerivation.derive(
                        shared, "rounds", federation, attempt.toString(), sender, senderKey, recipient, recipientKey));
    }
}
