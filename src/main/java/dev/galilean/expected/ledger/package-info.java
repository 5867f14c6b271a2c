/** What a run keeps until its end: the file in use, and what became of each marked test. Not exported. */
@NullMarked
package dev.galilean.expected.ledger;

import org.jspecify.annotations.NullMarked;
