package dev.galilean.expected.message;

/**
 * The option {@code at} of a line: one call in the source of a test class.
 *
 * @param method the method that has the call; empty for the test's own
 * @param ordinal its number among that method's calls of this name, from 1
 */
public record Place(String method, String call, int ordinal) {}
