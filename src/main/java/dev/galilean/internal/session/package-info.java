/** What lasts for a run, and the listeners that follow it. Not exported. */
@NullMarked
package dev.galilean.internal.session;

import org.jspecify.annotations.NullMarked;
