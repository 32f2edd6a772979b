package io.sotto.gateway;

import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Recipient;
import jakarta.inject.Singleton;

/** The gateway only asks: its inbox is for replies. */
@Singleton
final class GatewayMessageHandler implements Recipient {
    GatewayMessageHandler(Membership self) {
        if (!self.roster().gateway().name().equals(self.name())) {
            throw new SetupException("The roster does not list " + self.name() + " as the gateway.");
        }
    }

    @Override
    public void onLetter(Letter letter) {
        throw new Rejected(Rejected.Reason.MISADDRESSED);
    }
}
