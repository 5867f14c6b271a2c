/** Names, and text that is safe to print: escaped, and with secrets masked. Not exported. */
@NullMarked
package dev.galilean.internal.text;

import org.jspecify.annotations.NullMarked;
