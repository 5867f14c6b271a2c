/** Follows the results of any engine, and takes skipped tests from their engines. Not exported. */
@NullMarked
package dev.galilean.expected.launcher;

import org.jspecify.annotations.NullMarked;
