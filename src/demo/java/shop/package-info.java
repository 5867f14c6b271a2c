/** A small web shop and its tests, which use every feature of Galilean. {@code mvn -q -f src/demo} runs them. */
@NullMarked
package shop;

import org.jspecify.annotations.NullMarked;
