/** What two or more features need. Not exported, and no part of the public contract. */
@NullMarked
package dev.galilean.internal;

import org.jspecify.annotations.NullMarked;
