package io.sotto.core.variate;

import static io.sotto.core.testing.GoodnessOfFit.FALSE_ALARM_RATE;
import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With cells as wide as the scale, any integer that two cells both claim stands out. False alarms: one in a million. */
class RoundedLaplaceTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void cellsCoverEveryIntegerExactlyOnce(int width) {
        RoundedLaplace sampler = new RoundedLaplace(BigDecimal.valueOf(width), 40, 0);
        long[] draws =
                Simulation.longs(Simulation.run(3, width, session -> session.release(sampler.draw(session, 8000))));
        LongToDoubleFunction law = value ->
                (cell(Math.floorDiv(value + width / 2, width)) + cell(Math.floorDiv(-value + width / 2, width)))
                        / (2 * width);
        assertThat(GoodnessOfFit.pValue(draws, -200, 200, law)).isGreaterThan(FALSE_ALARM_RATE);

        long[] bordersOverfilled = Arrays.stream(draws)
                .map(value -> Math.abs(value) == 3 * width / 2 ? value / 3 : value)
                .toArray();
        assertThat(GoodnessOfFit.pValue(bordersOverfilled, -200, 200, law)).isLessThan(FALSE_ALARM_RATE);
    }

    /** The chance that a Laplace draw of scale 1 rounds to this index. */
    private static double cell(long index) {
        return index == 0 ? 1 - Math.exp(-0.5) : Math.exp(-Math.abs((double) index)) * Math.sinh(0.5);
    }
}
