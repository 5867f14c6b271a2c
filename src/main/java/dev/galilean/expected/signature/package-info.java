/** A failure as a line of the file sees it: its types, its causes, its place, and what is volatile in its message. Not exported. */
@NullMarked
package dev.galilean.expected.signature;

import org.jspecify.annotations.NullMarked;
