/**
 * Adds to a failure what its exception knows, and what the test says of itself. Start at
 * {@link dev.galilean.details.FailureDetails}.
 */
@NullMarked
package dev.galilean.details;

import org.jspecify.annotations.NullMarked;
