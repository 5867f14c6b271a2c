/** A small web shop and its tests, which use every feature of the pack. {@code mvn -q -Pdemo} runs them. */
@NullMarked
package shop;

import org.jspecify.annotations.NullMarked;
