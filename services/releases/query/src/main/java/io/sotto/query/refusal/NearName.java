package io.sotto.query.refusal;

import io.sotto.dataset.Spelling;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Collectors;

/** Suggests what the analyst may have meant. */
public final class NearName {
    private static final int MAX_LISTED = 20;
    private static final int MIN_PREFIX = 3;

    private NearName() {}

    /** A sentence that offers the nearest name, or else lists the names under {@code plural}. */
    public static String advice(String written, Collection<String> names, String plural) {
        return suggestion(written, names)
                .orElseGet(() -> "The " + plural + " are: "
                        + names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                        + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more." : "."));
    }

    /** A sentence that offers the nearest name, if one is near. */
    public static Optional<String> suggestion(String written, Collection<String> names) {
        String wanted = Spelling.fold(written);
        return Spelling.nearest(written, names)
                .or(() -> names.stream()
                        .filter(name -> wanted.length() >= MIN_PREFIX
                                && Spelling.fold(name).startsWith(wanted))
                        .findFirst())
                .map(name -> "Did you mean " + SqlRefusal.quote(name) + "?");
    }
}
