/** Finds where the two values of a failed comparison differ. Not exported. */
@NullMarked
package dev.galilean.details.difference;

import org.jspecify.annotations.NullMarked;
