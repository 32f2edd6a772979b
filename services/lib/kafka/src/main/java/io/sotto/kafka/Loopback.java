package io.sotto.kafka;

import java.util.regex.Pattern;

/** Tells from a host's name alone whether traffic to it stays on this machine. No resolver is trusted for that. */
public final class Loopback {
    private static final Pattern HOST =
            Pattern.compile("(?i)localhost|\\[::1]|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}");

    private Loopback() {}

    public static boolean is(String host) {
        return HOST.matcher(host).matches();
    }
}
