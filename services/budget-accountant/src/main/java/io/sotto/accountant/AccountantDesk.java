package io.sotto.accountant;

import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Recipient;
import io.sotto.runtime.Clerks;
import jakarta.inject.Singleton;

/** Says what the gateway may ask of the accountant. Nobody else may ask anything. */
@Singleton
final class AccountantDesk implements Recipient {
    private final String gateway;
    private final Clerks clerks;
    private final Reservations reservations;
    private final BudgetDocuments budgets;
    private final RunLists runLists;

    AccountantDesk(
            Membership self, Clerks clerks, Reservations reservations, BudgetDocuments budgets, RunLists runLists) {
        if (!self.roster().accountant().name().equals(self.name())) {
            throw new SetupException("The roster does not list " + self.name() + " as the accountant.");
        }
        this.gateway = self.roster().gateway().name();
        this.clerks = clerks;
        this.reservations = reservations;
        this.budgets = budgets;
        this.runLists = runLists;
    }

    @Override
    public void onLetter(Letter letter) {
        Message message = letter.message();
        if (!letter.sender().equals(gateway)) {
            throw new Rejected(Rejected.Reason.MISADDRESSED);
        } else if (message instanceof Message.Reserve reserve) {
            clerks.answer(letter, () -> reservations.reserve(reserve.request()));
        } else if (message instanceof Message.Lookup lookup) {
            clerks.answer(letter, () -> reservations.lookup(lookup.runKey()));
        } else if (message instanceof Message.Finish finish) {
            clerks.answer(letter, () -> reservations.finish(finish.attempt(), letter.attachment()));
        } else if (message instanceof Message.Settle settle) {
            clerks.answer(letter, () -> reservations.settle(settle.attempt(), settle.problem()));
        } else if (message instanceof Message.ShowBudget show) {
            clerks.answer(letter, () -> budgets.show(show));
        } else if (message instanceof Message.ShowQuote quote) {
            clerks.answer(letter, () -> budgets.quote(quote.request()));
        } else if (message instanceof Message.ListRuns list) {
            clerks.answer(letter, () -> runLists.page(list));
        } else {
            throw new Rejected(Rejected.Reason.MISADDRESSED);
        }
    }
}
