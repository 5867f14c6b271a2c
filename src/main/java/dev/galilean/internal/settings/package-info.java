/** Reads and checks the configuration parameters. Not exported. */
@NullMarked
package dev.galilean.internal.settings;

import org.jspecify.annotations.NullMarked;
