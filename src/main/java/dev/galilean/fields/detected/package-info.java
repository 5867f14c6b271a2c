/** What auto-detection registers for field cleanup. Not exported. */
@NullMarked
package dev.galilean.fields.detected;

import org.jspecify.annotations.NullMarked;
