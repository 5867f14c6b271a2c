/** The settings plugin {@code dev.galilean}. */
@NullMarked
package dev.galilean.gradle;

import org.jspecify.annotations.NullMarked;
