/** Reads state that all tests share. Not exported. */
@NullMarked
package dev.galilean.isolation.state;

import org.jspecify.annotations.NullMarked;
