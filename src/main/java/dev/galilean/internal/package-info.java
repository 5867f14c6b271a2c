/** Turns JUnit's callbacks into calls on a trial. Not exported. */
@NullMarked
package dev.galilean.internal;

import org.jspecify.annotations.NullMarked;
