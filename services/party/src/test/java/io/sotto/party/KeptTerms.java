package io.sotto.party;

import io.sotto.messaging.message.SlotTerms;
import io.sotto.messaging.message.Stretch;
import java.util.concurrent.atomic.AtomicInteger;

/** Terms whose stretches are kept in memory. */
final class KeptTerms implements SlotFiller.Terms {
    private final AtomicInteger pardons;
    private volatile SlotTerms terms;

    KeptTerms(long rowCap, double pace, int pardons) {
        this.pardons = new AtomicInteger(pardons);
        this.terms = new SlotTerms(rowCap, pace, 0, Long.MAX_VALUE, Stretch.NONE, Stretch.NONE);
    }

    @Override
    public SlotTerms current() {
        return terms;
    }

    @Override
    public boolean pardon() {
        return pardons.getAndDecrement() > 0;
    }

    @Override
    public synchronized void stretch(boolean heavy, Stretch needed) {
        terms = new SlotTerms(
                terms.rowCap(),
                terms.pace(),
                0,
                terms.stepBytes(),
                heavy ? terms.light() : terms.light().max(needed),
                heavy ? terms.heavy().max(needed) : terms.heavy());
    }
}
