/** {@link dev.galilean.Galilean} registers all extensions. Each feature has a package of its own below this one. */
@NullMarked
package dev.galilean;

import org.jspecify.annotations.NullMarked;
