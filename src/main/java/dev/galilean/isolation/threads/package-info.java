/** Watches the JVM's threads. Not exported. */
@NullMarked
package dev.galilean.isolation.threads;

import org.jspecify.annotations.NullMarked;
