/** Proves by reruns which earlier test has broken a later one, and watches state to order the suspects. Not exported. */
@NullMarked
package dev.galilean.isolation.polluters;

import org.jspecify.annotations.NullMarked;
