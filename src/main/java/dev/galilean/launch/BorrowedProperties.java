package dev.galilean.launch;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** System properties that have values of ours for a while. */
final class BorrowedProperties {
    private final Map<String, Optional<String>> earlier = new HashMap<>();

    /** Gives back those that it has, and takes these. */
    synchronized void set(Map<String, String> values) {
        for (Map.Entry<String, Optional<String>> each : earlier.entrySet()) {
            if (each.getValue().isPresent()) {
                System.setProperty(each.getKey(), each.getValue().get());
            } else {
                System.clearProperty(each.getKey());
            }
        }
        earlier.clear();
        for (Map.Entry<String, String> each : values.entrySet()) {
            earlier.put(each.getKey(), Optional.ofNullable(System.setProperty(each.getKey(), each.getValue())));
        }
    }
}
