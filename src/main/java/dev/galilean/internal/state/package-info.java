/**
 * Copies what objects hold and puts it back, for {@code @ResetFields} and for trying a cure. It also runs HotSpot's
 * diagnostic commands. Not exported.
 */
@NullMarked
package dev.galilean.internal.state;

import org.jspecify.annotations.NullMarked;
