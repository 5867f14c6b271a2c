package dev.galilean.expected.signature;

import org.jspecify.annotations.Nullable;

/**
 * The option {@code at} of a line: one call in the source of a test class.
 *
 * @param method the method that has the call; empty for the test's own
 * @param inner if the call leads to a helper in the test's classes, the call in the innermost such helper
 */
public record Place(String method, Step call, @Nullable Step inner) {
    /**
     * One of a method's calls.
     *
     * @param ordinal its number among those of this name, from 1
     * @param count how many of them the method has; 0 if a line does not say
     */
    public record Step(String name, int ordinal, int count) {
        /** Whether this may have become that one. Each call that was added or removed may have stood before it. */
        boolean mayBe(Step now) {
            int added = count == 0 ? 0 : now.count - count;
            return name.equals(now.name)
                    && now.ordinal >= ordinal + Math.min(0, added)
                    && now.ordinal <= ordinal + Math.max(0, added);
        }
    }
}
