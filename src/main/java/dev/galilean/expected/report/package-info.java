/** What is said at the end of a run. Not exported. */
@NullMarked
package dev.galilean.expected.report;

import org.jspecify.annotations.NullMarked;
