/** Reads class files, for what reflection does not tell: calls, their lines, and what a method does. Not exported. */
@NullMarked
package dev.galilean.internal.bytecode;

import org.jspecify.annotations.NullMarked;
