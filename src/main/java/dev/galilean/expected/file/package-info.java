/** The expected-failures file: where it is, its grammar, and finding and writing its lines. Not exported. */
@NullMarked
package dev.galilean.expected.file;

import org.jspecify.annotations.NullMarked;
