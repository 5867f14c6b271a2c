/** Finds and calls the methods that annotations name. Not exported. */
@NullMarked
package dev.galilean.internal.calls;

import org.jspecify.annotations.NullMarked;
