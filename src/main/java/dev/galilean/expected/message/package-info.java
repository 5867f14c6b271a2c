/**
 * A failure as a line of the file sees it: its shapes, its place, and what is volatile in its message. Not exported.
 */
@NullMarked
package dev.galilean.expected.message;

import org.jspecify.annotations.NullMarked;
