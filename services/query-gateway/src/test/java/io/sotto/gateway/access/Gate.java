package io.sotto.gateway.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.sotto.gateway.GatewaySettings;
import io.sotto.messaging.message.Refusal;
import java.time.Clock;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** An authenticator from settings as an operator writes them. */
final class Gate {
    private Gate() {}

    static Authenticator with(Map<String, String> settings) {
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withMapping(GatewaySettings.class)
                .withMapping(OidcSettings.class)
                .withDefaultValues(settings)
                .build();
        return new Authenticator(
                config.getConfigMapping(GatewaySettings.class),
                config.getConfigMapping(OidcSettings.class),
                Clock.systemUTC());
    }

    static void assertRefused(int status, String explanation, ThrowingCallable call) {
        Refusal refusal = catchThrowableOfType(Refusal.class, call);
        assertThat(refusal).hasMessageContaining(explanation);
        assertThat(refusal.problem().status()).isEqualTo(status);
    }
}
