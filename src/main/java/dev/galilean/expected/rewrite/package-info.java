/** What a run has shown about the lines of a file, and what the modes that write the file do with that. Not exported. */
@NullMarked
package dev.galilean.expected.rewrite;

import org.jspecify.annotations.NullMarked;
