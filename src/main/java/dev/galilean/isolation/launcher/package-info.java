/** Brings the tests of any engine to the search for polluters. */
@NullMarked
package dev.galilean.isolation.launcher;

import org.jspecify.annotations.NullMarked;
