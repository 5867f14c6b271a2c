package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Selector;

/** What is known of the suite beyond the results of single tests. */
public interface SuiteFacts {
    /** Whether every test that the selector can name has run, with all its cases. */
    boolean ranWhole(Selector selector);

    /** Whether its class has been deleted. That is known only of a file that no other module uses. */
    boolean lacksClass(Selector selector);

    /** Whether its class is here, and has no such method any more. */
    boolean lacksMethod(Selector selector);

    /** For a selector that matched no test: whether it names a case of a method of which all cases have run. */
    boolean lacksCase(Selector selector);

    /** For a selector whose test is gone: whether tests that may have taken its place have not run here, or stay without a line. */
    boolean mayBeRenamedElsewhere(Selector selector);

    /** For a selector that matched no test: whether there is evidence that its test is gone. */
    default boolean lacks(Selector selector) {
        return lacksClass(selector) || lacksMethod(selector) || lacksCase(selector);
    }
}
