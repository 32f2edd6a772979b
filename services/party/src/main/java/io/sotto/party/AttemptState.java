package io.sotto.party;

/** Where an attempt stands at a party. It only ever moves down this list, but for {@link PartyRecovery}. */
enum AttemptState {
    /** Charged, and no share of an output has left. */
    ACCEPTED,
    /** Shares of an output may have left: the charge stands for ever. */
    OPENING,
    ANSWERED,
    /** Stopped while ACCEPTED. Still charged, since the others may have opened without this party. */
    WAIVED,
    /** WAIVED, and every other party has waived too. */
    REFUNDED,
    /** Never accepted, and never will be. */
    DECLINED
}
