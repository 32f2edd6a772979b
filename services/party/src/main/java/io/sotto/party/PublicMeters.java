package io.sotto.party;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.config.MeterFilterReply;
import jakarta.inject.Singleton;

/** A party has Sotto's own meters and no others. Those of the JVM or of a library could reflect its rows. */
@Singleton
final class PublicMeters implements MeterFilter {
    @Override
    public MeterFilterReply accept(Meter.Id meter) {
        return meter.getName().startsWith("sotto.") ? MeterFilterReply.NEUTRAL : MeterFilterReply.DENY;
    }
}
