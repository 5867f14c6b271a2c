/** Runs setup and teardown for some tests only, runs named setup steps, and calls a hook when a test fails. */
@NullMarked
package dev.galilean.setup;

import org.jspecify.annotations.NullMarked;
