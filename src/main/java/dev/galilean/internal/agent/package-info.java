/** The jar as a Java agent: it changes the statements that assert so that a failure knows their values. Not exported to users. */
@NullMarked
package dev.galilean.internal.agent;

import org.jspecify.annotations.NullMarked;
