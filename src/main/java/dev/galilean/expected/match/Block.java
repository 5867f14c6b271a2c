package dev.galilean.expected.match;

import org.jspecify.annotations.Nullable;

/**
 * A block that {@code KnownIssues} has run.
 *
 * @param failure what it threw, which its mark covers; null if it passed
 */
public record Block(Mark mark, @Nullable Throwable failure) implements Matches.Event {}
