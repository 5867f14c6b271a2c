/** Turns values into masked, bounded and aligned text. Not exported. */
@NullMarked
package dev.galilean.details.render;

import org.jspecify.annotations.NullMarked;
