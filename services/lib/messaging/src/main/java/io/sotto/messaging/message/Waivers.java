package io.sotto.messaging.message;

import io.sotto.messaging.identity.Roster;

/** The one condition for a refund. */
public final class Waivers {
    private Waivers() {}

    /** Whether every party of the roster has signed a waiver of this very attempt. */
    public static boolean complete(Message.Refund refund, Roster roster) {
        if (refund.waivers().size() != roster.parties().size()) {
            return false;
        }
        try {
            for (int party = 0; party < roster.parties().size(); party++) {
                Waiver waiver = refund.waivers()
                        .get(party)
                        .verify(Waiver.TYPE, roster, roster.parties().get(party));
                if (!refund.attempt().equals(waiver.attempt())) {
                    return false;
                }
            }
            return true;
        } catch (IllegalArgumentException forged) {
            return false;
        }
    }
}
