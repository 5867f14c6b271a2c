/**
 * Keeps a test with a known bug running, and tells you once it is fixed. Start at
 * {@link dev.galilean.expected.ExpectedFailure}.
 */
@NullMarked
package dev.galilean.expected;

import org.jspecify.annotations.NullMarked;
