package dev.galilean.expected.match;

import java.util.List;

/** Who says how a test is to end. It is resolved once for each test, and the others have no say then. */
public sealed interface Expectation
        permits Expectation.None, Expectation.ByAnnotations, Expectation.Tried, ListedLines {
    List<Mark> marks();

    /** Whether it also covers a failure that only the launcher sees. */
    default boolean reachesLauncher() {
        return false;
    }

    /** Only {@code KnownIssues} may still speak. */
    record None() implements Expectation {
        @Override
        public List<Mark> marks() {
            return List.of();
        }
    }

    /** An annotation applies, and beats the file. */
    record ByAnnotations(List<Mark> marks) implements Expectation {}

    /** It is a {@code @Disabled} test that is being tried, and may end in any way. */
    record Tried(Mark disabled) implements Expectation {
        @Override
        public List<Mark> marks() {
            return List.of(disabled);
        }

        @Override
        public boolean reachesLauncher() {
            return true;
        }
    }
}
