package io.sotto.benchmarks.workload;

import io.sotto.core.field.PrimeVector;
import java.math.BigInteger;

/** A result that its workload's check rejects. */
public final class WrongResult extends RuntimeException {
    /** The most often that a statistical check rejects a right result. */
    static final double FALSE_ALARM_RATE = 1e-9;

    WrongResult(String reason) {
        super(reason);
    }

    /** Gives the error, which is 0. */
    static double unlessEqual(PrimeVector result, long[] expected) {
        if (!result.equals(PrimeVector.of(expected))) {
            throw new WrongResult("the result differs from the one computed in the clear");
        }
        return 0;
    }

    /** Gives the error. */
    static double unlessWithin(double error, double allowed, String what) {
        if (!(error <= allowed)) {
            throw new WrongResult(what + " is " + error + ", and may be " + allowed);
        }
        return error;
    }

    /** The largest distance between the two. */
    static double unlessClose(double[] result, double[] expected, double allowed) {
        unlessOfLength(result.length, expected.length);
        double error = 0;
        for (int index = 0; index < result.length; index++) {
            error = Math.max(error, Math.abs(result[index] - expected[index]));
        }
        return unlessWithin(error, allowed, "the largest error");
    }

    /** The one index that the result holds. */
    static int unlessIndex(PrimeVector result, int candidates) {
        unlessOfLength(result.length(), 1);
        BigInteger index = result.signed(0);
        if (index.signum() < 0 || index.compareTo(BigInteger.valueOf(candidates)) >= 0) {
            throw new WrongResult("the choice is none of the candidates");
        }
        return index.intValueExact();
    }

    static void unlessOfLength(int length, int expected) {
        if (length != expected) {
            throw new WrongResult("the result has " + length + " entries, not " + expected);
        }
    }
}
