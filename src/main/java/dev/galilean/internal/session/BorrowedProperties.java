package dev.galilean.internal.session;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** System properties that have values of ours for a while. */
final class BorrowedProperties {
    private final Map<String, Optional<String>> earlier = new HashMap<>();

    /** Gives back those that it has, and takes these. */
    synchronized void set(Map<String, String> values) {
        earlier.forEach((key, value) ->
                value.ifPresentOrElse(text -> System.setProperty(key, text), () -> System.clearProperty(key)));
        earlier.clear();
        values.forEach((key, value) -> earlier.put(key, Optional.ofNullable(System.setProperty(key, value))));
    }
}
