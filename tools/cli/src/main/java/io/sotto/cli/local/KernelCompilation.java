package io.sotto.cli.local;

import java.util.List;

/** Gives a JVM's optimising compiler only the field arithmetic and the cryptography. */
public final class KernelCompilation {
    public static final String DIRECTIVES = """
                [{match: ["io/sotto/core/field/*.*", "com/sun/crypto/provider/*.*", "sun/security/provider/SHA2.*",
                          "org/bouncycastle/math/*.*"],
                  c2: {Exclude: false, inline: "+io/sotto/core/field/Mersenne127.*"}},
                 {match: "*.*", c2: {Exclude: true}}]
                """;

    private KernelCompilation() {}

    /** The file holds the {@link #DIRECTIVES}. */
    public static List<String> options(String file) {
        return List.of(
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:CompilerDirectivesFile=" + file,
                // Those loops need no profile, and gathering one slows all the other code.
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:-C1ProfileCalls",
                "-XX:-C1ProfileVirtualCalls",
                "-XX:-C1ProfileInlinedCalls",
                "-XX:-C1ProfileBranches",
                "-XX:-C1ProfileCheckcasts",
                "-XX:TypeProfileLevel=0");
    }
}
