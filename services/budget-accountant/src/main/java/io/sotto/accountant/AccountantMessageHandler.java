package io.sotto.accountant;

import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Recipient;
import io.sotto.runtime.ReplyWorkers;
import jakarta.inject.Singleton;

/** Says what the gateway may ask of the accountant. Nobody else may ask anything. */
@Singleton
final class AccountantMessageHandler implements Recipient {
    private final String gateway;
    private final ReplyWorkers workers;
    private final Reservations reservations;
    private final BudgetDocuments budgets;
    private final RunLists runLists;

    AccountantMessageHandler(
            Membership self,
            ReplyWorkers workers,
            Reservations reservations,
            BudgetDocuments budgets,
            RunLists runLists) {
        if (!self.roster().accountant().name().equals(self.name())) {
            throw new SetupException("The roster does not list " + self.name() + " as the accountant.");
        }
        this.gateway = self.roster().gateway().name();
        this.workers = workers;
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
            workers.answer(letter, () -> reservations.reserve(reserve.request()));
        } else if (message instanceof Message.Lookup lookup) {
            workers.answer(letter, () -> reservations.lookup(lookup.runKey()));
        } else if (message instanceof Message.Finish finish) {
            workers.answer(letter, () -> reservations.finish(finish.attempt(), letter.attachment()));
        } else if (message instanceof Message.Settle settle) {
            workers.answer(letter, () -> reservations.settle(settle.attempt(), settle.problem()));
        } else if (message instanceof Message.ShowBudget show) {
            workers.answer(letter, () -> budgets.show(show));
        } else if (message instanceof Message.ShowQuote quote) {
            workers.answer(letter, () -> budgets.quote(quote.request()));
        } else if (message instanceof Message.ListRuns list) {
            workers.answer(letter, () -> runLists.page(list));
        } else {
            throw new Rejected(Rejected.Reason.MISADDRESSED);
        }
    }
}
