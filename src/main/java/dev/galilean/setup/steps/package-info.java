/** Orders, shares and closes setup steps, and hands out what they return. Not exported. */
@NullMarked
package dev.galilean.setup.steps;

import org.jspecify.annotations.NullMarked;
