package io.sotto.party;

/** Where an attempt stands at a party. It only ever moves down this list, but for {@link PartyRecovery}. */
enum AttemptState {
    /** Charged, and no share of an output has left. */
    ACCEPTED,
    /** Shares of an output may have left: the charge stands for ever. */
    OPENING,
    ANSWERED,
    /** Stopped while ACCEPTED. Nobody can open it now, but it stays charged until every party has waived. */
    WAIVED,
    /** WAIVED, and every other party has waived too. */
    REFUNDED,
    /** Never accepted, and never will be. */
    DECLINED
}
