package io.sotto.model;

/** Refuses a request for a model, or a model file. The message names the cause and the way out. */
public final class ModelException extends RuntimeException {
    private static final int LONGEST_QUOTE = 80;

    private final boolean overLimit;

    private ModelException(String message, boolean overLimit) {
        super(message);
        this.overLimit = overLimit;
    }

    static ModelException invalid(String message) {
        return new ModelException(message, false);
    }

    static ModelException tooLarge(String message) {
        return new ModelException(message, true);
    }

    static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** Whether the request is well formed, but too large. */
    public boolean overLimit() {
        return overLimit;
    }
}
