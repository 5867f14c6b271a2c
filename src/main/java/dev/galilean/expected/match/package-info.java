/**
 * Decides what becomes of a marked or listed test, for the extension and the launcher alike. It keeps the files and the
 * results until the run ends. Not exported.
 */
@NullMarked
package dev.galilean.expected.match;

import org.jspecify.annotations.NullMarked;
