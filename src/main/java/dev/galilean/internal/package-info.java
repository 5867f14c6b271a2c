/** Turns JUnit's callbacks into calls on a test run. Not exported. */
@NullMarked
package dev.galilean.internal;

import org.jspecify.annotations.NullMarked;
