package dev.galilean.expected;

import org.jspecify.annotations.Nullable;

/**
 * A block that {@link KnownIssues} has run.
 *
 * @param failure what it threw, which its mark covers; null if it passed
 */
record Block(Mark mark, @Nullable Throwable failure) {}
