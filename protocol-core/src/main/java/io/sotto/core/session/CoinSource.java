package io.sotto.core.session;

/** How the parties make fair coins. Each way a coin is an XOR to which every party contributes. */
public enum CoinSource {
    /**
     * The XOR of one stream per set of n - t parties (Cramer, Damgård and Ishai 2005). It takes no round, and any t
     * parties lack the stream of the set that leaves them out.
     */
    KEYED,

    /** The XOR of one shared bit from each party (Wu, He, Wu and Xia). One round per batch. */
    DEALT,

    /**
     * As {@link #DEALT}, with two defences against dishonest seeds: a party that inputs anything but bits stops the
     * run, and the result is XORed with public coins that are fixed after the inputs. Three rounds per batch. A party
     * that deviates in any other step is not caught.
     */
    CHECKED
}
