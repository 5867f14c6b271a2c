/** Checks an exception's type, message, cause and properties in one line. */
@NullMarked
package dev.galilean.thrown;

import org.jspecify.annotations.NullMarked;
