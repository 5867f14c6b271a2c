/** Copies what objects hold, and puts it back. Not exported. */
@NullMarked
package dev.galilean.internal.state;

import org.jspecify.annotations.NullMarked;
