package io.sotto.cli.local;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The content of {@code local.json}: how to reach a local federation. */
public record LocalAccess(
        int version, String gateway, String token, String kafka, String roster, Map<String, Running> processes) {

    /** Both are absent while the process is down; the broker has no metrics route. */
    public record Running(@Nullable Long pid, @Nullable String metrics) {}

    @Override
    public String toString() {
        return "LocalAccess[" + gateway + "]";
    }
}
