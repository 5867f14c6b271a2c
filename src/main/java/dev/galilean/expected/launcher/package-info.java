/** Follows the launcher's tests for the file, whether or not an extension runs for them. Not exported. */
@NullMarked
package dev.galilean.expected.launcher;

import org.jspecify.annotations.NullMarked;
