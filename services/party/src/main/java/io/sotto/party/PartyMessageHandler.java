package io.sotto.party;

import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.SlotTerms;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Recipient;
import io.sotto.messaging.post.Reply;
import io.sotto.runtime.ReplyWorkers;
import jakarta.inject.Singleton;
import java.util.Map;

/** Says who may ask a party for what. */
@Singleton
final class PartyMessageHandler implements Recipient {
    private final Roster roster;
    private final ReplyWorkers workers;
    private final Orders orders;
    private final ActiveRuns active;
    private final PartyLedger ledger;
    private final Slots slots;

    private final Openings openings;

    PartyMessageHandler(
            Membership self,
            ReplyWorkers workers,
            Orders orders,
            ActiveRuns active,
            PartyLedger ledger,
            Slots slots,
            Openings openings) {
        if (!self.roster().partyNames().contains(self.name())) {
            throw new SetupException("The roster does not list " + self.name() + " as a party.");
        }
        this.roster = self.roster();
        this.workers = workers;
        this.orders = orders;
        this.active = active;
        this.ledger = ledger;
        this.slots = slots;
        this.openings = openings;
    }

    @Override
    public void onLetter(Letter letter) {
        Message message = letter.message();
        boolean fromGateway = letter.sender().equals(roster.gateway().name());
        boolean fromAccountant = letter.sender().equals(roster.accountant().name());
        if (message instanceof Message.Hello hello && roster.partyNames().contains(letter.sender())) {
            active.receive(letter, hello);
        } else if (message instanceof Message.Order order && fromGateway) {
            workers.answer(letter, () -> orders.carryOut(order));
        } else if (message instanceof Message.ShowProgress show && fromGateway) {
            double done =
                    active.find(show.attempt()).map(run -> run.progress().get()).orElse(0.0);
            workers.answer(letter, () -> new Reply(new Message.Progress(done)));
        } else if (message instanceof Message.Close close && fromAccountant) {
            workers.answer(letter, () -> orders.close(close.attempt(), close.problem()));
        } else if (message instanceof Message.Refund refund && fromAccountant) {
            workers.answer(letter, () -> {
                ledger.refund(refund);
                return new Reply(new Message.Done());
            });
        } else if (message instanceof Message.ListOpenings list && !fromGateway) {
            workers.answer(letter, () -> openings.list(list));
        } else if (message instanceof Message.ShowOpened show && !fromGateway) {
            workers.answer(letter, () -> openings.show(show));
        } else {
            throw new Rejected(Rejected.Reason.MISADDRESSED);
        }
    }

    @Override
    public Map<String, SlotTerms> slotTerms() {
        return slots.terms();
    }

    @Override
    public void onRound(Envelope envelope) {
        active.receive(envelope);
    }
}
