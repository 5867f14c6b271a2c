package dev.galilean.expected.signature;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One shape in which a fault shows.
 *
 * @param lineage the names by which a line can cover its type: its own first, then its superclasses'
 * @param text null if it has no message
 * @param messageLost whether the JVM left the message out, as it does in hot code
 */
public record ThrowableText(List<String> lineage, @Nullable Message text, boolean messageLost) {
    /** A cause that is not known, and so fits any line. */
    public static final ThrowableText UNKNOWN = new ThrowableText(List.of(), null, true);

    public static ThrowableText of(Class<?> type, @Nullable String message) {
        return of(lineage(type), message);
    }

    public static ThrowableText of(List<String> lineage, @Nullable String message) {
        // Blank is asked last, as a non-breaking space is white space only here.
        Message text = new Message(message == null ? "" : message);
        return new ThrowableText(lineage, text.collapsed.isBlank() ? null : text, false);
    }

    /** With each run of white space as one space; null if it has none. */
    public @Nullable String message() {
        return text == null ? null : text.collapsed;
    }

    public boolean isUnknown() {
        return lineage.isEmpty();
    }

    boolean isA(Class<?> type) {
        return lineage.contains(type.getName());
    }

    public static List<String> lineage(Class<?> type) {
        // Hidden classes and mocks get another name in every run.
        List<String> names = new ArrayList<>();
        for (Class<?> at = type; at != null && at != Object.class; at = at.getSuperclass()) {
            if (!at.isHidden() && !at.getName().contains("$MockitoMock$")) {
                names.add(at.getName());
            }
        }
        return names;
    }

    /** An anonymous class goes by its superclass, since its own name changes when another is added. */
    public String type() {
        for (String name : lineage) {
            if (!SourceMethod.isAnonymous(name)) {
                return name;
            }
        }
        return lineage.get(0);
    }
}
