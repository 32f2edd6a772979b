package io.sotto.benchmarks.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.benchmarks.workload.Task;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("slow")
class ClusterTest {
    @Test
    @Timeout(180)
    void partyProcessesRunOverARealBrokerAndLeaveNothingBehind() throws IOException {
        try (Cluster cluster = new Cluster(Jit.KERNELS)) {
            cluster.resize(3);
            Sample products = cluster.run(Task.W1, 1000, 0);
            assertThat(products.rounds()).isEqualTo(1);
            assertThat(products.bytes()).isBetween(16_000.0, 16_200.0);

            cluster.resize(4);
            Sample delayed = cluster.run(Task.CHAIN, 6, 100);
            assertThat(delayed.rounds()).isEqualTo(6);
            // A party that starts late finds the first round's message there already.
            assertThat(delayed.seconds()).isGreaterThan(5 * 0.05);

            assertThatThrownBy(() -> cluster.run(Task.W6, 0, 0)).hasMessageContaining("candidates must be from 1");
        }
        assertThat(ProcessHandle.current().children()).isEmpty();
    }
}
