/** Watches static fields and the state of the JVM, and says which test has changed what. It blames nobody. Not exported. */
@NullMarked
package dev.galilean.isolation.watch;

import org.jspecify.annotations.NullMarked;
