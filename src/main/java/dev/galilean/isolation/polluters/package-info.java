/** Proves by reruns which earlier test has broken a later one, and hunts for orders that fail. Not exported. */
@NullMarked
package dev.galilean.isolation.polluters;

import org.jspecify.annotations.NullMarked;
