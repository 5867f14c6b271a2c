/** Marks a known bug so that its test still runs, and speaks up once it is fixed. Start at {@link dev.galilean.expected.ExpectedFailure}. */
@NullMarked
package dev.galilean.expected;

import org.jspecify.annotations.NullMarked;
