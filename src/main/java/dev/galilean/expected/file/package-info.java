/** The format of the expected-failures file: reading it, finding a test's lines, writing a line. Not exported. */
@NullMarked
package dev.galilean.expected.file;

import org.jspecify.annotations.NullMarked;
