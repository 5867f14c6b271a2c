/** Finds the earlier tests that changed state which a failed test may use. Not exported. */
@NullMarked
package dev.galilean.isolation.polluters;

import org.jspecify.annotations.NullMarked;
