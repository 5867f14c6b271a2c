/** What auto-detection registers for exception assertions. Not exported. */
@NullMarked
package dev.galilean.thrown.detected;

import org.jspecify.annotations.NullMarked;
