/**
 * A failure's message as a line of the file sees it: its shapes, patterns, and what is volatile in it. Not exported.
 */
@NullMarked
package dev.galilean.expected.message;

import org.jspecify.annotations.NullMarked;
