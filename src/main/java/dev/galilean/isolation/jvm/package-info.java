/** What all tests of a JVM share: its threads and its global state. Not exported. */
@NullMarked
package dev.galilean.isolation.jvm;

import org.jspecify.annotations.NullMarked;
