package io.sotto.system.faults;

import java.io.IOException;
import java.util.List;
import java.util.Random;

/** Each thing that goes wrong for a while. */
enum Fault {
    KILL_PARTY,
    KILL_GATEWAY,
    KILL_ACCOUNTANT,
    KILL_BROKER,
    PAUSE_PARTY,
    CUT_DATABASE,
    DUPLICATE,
    REORDER,
    DELAY,
    DROP,
    CORRUPT;

    /** Undoes a fault, as a supervisor or the passing of time would. It never touches a ledger. */
    interface Cure {
        void apply() throws IOException, InterruptedException;
    }

    /** What an error must name if this fault caused it; empty where no one member is at fault. */
    record Injected(String culprit, Cure cure) {}

    Injected inject(FaultyFederation target, Random random) throws IOException, InterruptedException {
        String party = FaultyFederation.PARTIES.get(random.nextInt(FaultyFederation.PARTIES.size()));
        return switch (this) {
            case KILL_PARTY -> kill(target, party, party);
            case KILL_GATEWAY -> kill(target, FaultyFederation.GATEWAY, "");
            case KILL_ACCOUNTANT -> kill(target, FaultyFederation.ACCOUNTANT, "");
            case KILL_BROKER -> kill(target, "kafka", "did not answer");
            case PAUSE_PARTY -> {
                target.federation.signal(party, "STOP");
                yield new Injected(party, () -> target.federation.signal(party, "CONT"));
            }
            case CUT_DATABASE -> {
                target.database.cut();
                yield new Injected(FaultyFederation.ACCOUNTANT, target.database::mend);
            }
            case DUPLICATE, REORDER, DELAY, DROP, CORRUPT -> {
                target.relay.commit(Relay.Mischief.valueOf(name()));
                yield new Injected("", () -> target.relay.commit(Relay.Mischief.NONE));
            }
        };
    }

    private static Injected kill(FaultyFederation target, String process, String culprit) {
        target.federation.kill(process);
        return new Injected(culprit, () -> target.federation.up(List.of()));
    }
}
