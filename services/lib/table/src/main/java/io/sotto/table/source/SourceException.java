package io.sotto.table.source;

/** A source that cannot be read as a whole. The message has no cell and no password, and leaves out the source's name. */
public final class SourceException extends RuntimeException {
    private final boolean asksForSetting;

    public SourceException(String message) {
        this(message, false);
    }

    private SourceException(String message, boolean asksForSetting) {
        super(message);
        this.asksForSetting = asksForSetting;
    }

    /** The source could mean several things, and only its holder knows which. */
    public static SourceException ambiguous(String cause, Setting setting, String choices) {
        return new SourceException("%s Set '%s' to %s.".formatted(cause, setting.key(), choices), true);
    }

    public boolean asksForSetting() {
        return asksForSetting;
    }
}
