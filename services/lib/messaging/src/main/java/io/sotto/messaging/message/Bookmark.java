package io.sotto.messaging.message;

/** A place in one party's list of openings. After a restore the sequence can recur there, but not the nonce. */
public record Bookmark(long sequence, String nonce) {
    public static final Bookmark START = new Bookmark(0, "");
}
