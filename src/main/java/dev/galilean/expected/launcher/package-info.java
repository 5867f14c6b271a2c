/** Brings the results of any engine to the judge, and takes skipped tests from their engines. Not exported. */
@NullMarked
package dev.galilean.expected.launcher;

import org.jspecify.annotations.NullMarked;
