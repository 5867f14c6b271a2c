/** What lasts for a run, the listeners that follow it, and registering the features that it asks for. Not exported. */
@NullMarked
package dev.galilean.internal.session;

import org.jspecify.annotations.NullMarked;
