package io.sotto.runtime;

import io.sotto.messaging.envelope.Topics;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.DatasetCatalog;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Builds the plain messaging classes from the settings. */
@Singleton
final class FederationBeans {
    @Produces
    @Singleton
    Membership membership(ServiceSettings settings) {
        return new Membership(Roster.read(settings.roster()), settings.name(), Identity.read(settings.identity()));
    }

    @Produces
    @Singleton
    DatasetCatalog catalog(ServiceSettings settings) {
        return DatasetCatalog.read(settings.datasets());
    }

    @Produces
    @Singleton
    Clock clock() {
        return Clock.systemUTC();
    }

    @Produces
    @Singleton
    Topics topics(ServiceSettings settings) {
        return new Topics(settings.topicPrefix());
    }
}
