package io.sotto.messaging.identity;

import io.sotto.messaging.format.Json;
import io.sotto.messaging.format.SetupException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** One service's place in the federation: the roster, and the keys that only it has. */
public final class Membership {
    private final Roster roster;
    private final String rosterFingerprint;
    private final String name;
    private final Identity identity;
    private final Map<String, byte[]> pairSecrets = new HashMap<>();

    public Membership(Roster roster, String name, Identity identity) {
        Member self = roster.member(name)
                .orElseThrow(() -> new SetupException("The roster has no member named '" + name + "'."));
        if (self.formerKeys().contains(identity.publicKeys())) {
            throw new SetupException("The identity file holds a former key of " + name + ". Use the new identity.");
        }
        if (!self.key().equals(identity.publicKeys())) {
            throw new SetupException("The roster's key for " + name + " is not that of the identity file, which is "
                    + identity.publicKeys() + ".");
        }
        this.roster = roster;
        this.rosterFingerprint = roster.fingerprint();
        this.name = name;
        this.identity = identity;
        roster.members().forEach(member -> pairSecrets.put(member.name(), identity.secretSharedWith(member.key())));
    }

    public Roster roster() {
        return roster;
    }

    public String rosterFingerprint() {
        return rosterFingerprint;
    }

    public String name() {
        return name;
    }

    public <T> Signed sign(StatementType<T> type, T content) {
        String statement = Json.write(content);
        byte[] signature = identity.sign(type.signedBytes(roster.federation(), statement));
        return new Signed(statement, Base64.getEncoder().encodeToString(signature));
    }

    /** A key that only this service and {@code peer} can derive; empty if the roster has no such member. */
    public Optional<byte[]> keySharedWith(String peer, String... context) {
        return Optional.ofNullable(pairSecrets.get(peer)).map(secret -> KeyDerivation.derive(secret, context));
    }
}
