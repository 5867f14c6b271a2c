/** What the modes record, settle and prune do to the file. Not exported. */
@NullMarked
package dev.galilean.expected.recording;

import org.jspecify.annotations.NullMarked;
