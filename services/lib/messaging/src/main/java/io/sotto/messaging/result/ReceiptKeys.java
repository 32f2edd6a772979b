package io.sotto.messaging.result;

import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.PublicKeys;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Receipt;
import java.util.Optional;

/** The one place where a former key counts: a receipt speaks of the past, and makes no service do anything. */
final class ReceiptKeys {
    private ReceiptKeys() {}

    /** The party's key, present or former, that signed this receipt. */
    static Optional<PublicKeys> signerOf(Signed receipt, Roster roster, Member party) {
        return party.everyKey().stream()
                .filter(key -> receipt.isBy(key, Receipt.TYPE, roster))
                .findFirst();
    }
}
