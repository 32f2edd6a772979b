package io.sotto.query.answer;

import io.sotto.core.field.PrimeVector;
import io.sotto.query.expression.Expr;
import io.sotto.query.measure.Axis;
import io.sotto.query.measure.Calibration;
import io.sotto.query.measure.Statistic;
import io.sotto.query.measure.Workload;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The released vectors, seen as a table of groups. Values are worked out when asked for, so that little is held. */
final class Groups {
    private final Workload workload;
    private final int count;
    private final int[] strides;
    private final List<List<PrimeVector>> vectors = new ArrayList<>();

    /** The statistics of the group that was last asked for, since an expression may name each many times. */
    private final Map<Integer, Object> remembered = new HashMap<>();

    private int rememberedGroup = -1;

    Groups(Workload workload, Calibration calibration, List<PrimeVector> released) {
        this.workload = workload;
        this.count = workload.groups();
        this.strides = new int[workload.keys().size()];
        for (int key = 0, stride = count; key < strides.length; key++) {
            stride /= workload.keys().get(key).buckets().size();
            strides[key] = stride;
        }
        for (Statistic statistic : workload.statistics()) {
            vectors.add(
                    calibration.positions(statistic).stream().map(released::get).toList());
        }
    }

    int count() {
        return count;
    }

    @Nullable
    Object evaluate(Expr value, int group) {
        return value.evaluate(input -> input(input, group));
    }

    /** What was released for one statistic in one group. */
    List<BigInteger> reading(int statistic, int group) {
        List<BigInteger> reading = new ArrayList<>();
        for (PrimeVector vector : vectors.get(statistic)) {
            int width = vector.length() / count;
            for (int i = 0; i < width; i++) {
                reading.add(vector.signed(group * width + i));
            }
        }
        return reading;
    }

    private Object input(int index, int group) {
        if (index < strides.length) {
            Axis key = workload.keys().get(index);
            return key.buckets().get(group / strides[index] % key.buckets().size());
        }
        if (group != rememberedGroup) {
            remembered.clear();
            rememberedGroup = group;
        }
        return remembered.computeIfAbsent(
                index - strides.length,
                statistic -> workload.statistics().get(statistic).value(reading(statistic, group)));
    }
}
