package dev.galilean.isolation.polluters;

import dev.galilean.internal.text.Names;
import dev.galilean.isolation.watch.TestNode;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tests that are shown to break a victim, or to be needed by it.
 *
 * @param names of those tests, or of their class if its own code does it
 * @param state what they were seen to do, or empty
 * @param cure as a {@link Round} takes it, if it has been seen to work
 * @param hasOthers whether other tests do the same
 */
record Proof(List<TestNode> tests, boolean isNeeded, String names, String state, String cure, boolean hasOthers) {
    List<String> lines(List<String> victims) {
        String more = victims.size() > 1 ? ", and " + (isNeeded ? "so do " : "") + (victims.size() - 1) + " more" : "";
        String annotation = cure.equals(Round.GLOBALS)
                ? cure
                : "@ResetFields(staticsOf = " + Names.withoutPackage(cure).replace('$', '.') + ".class)";
        return Stream.of(
                        "  "
                                + (isNeeded
                                        ? victims.get(0) + " needs " + names + " to run before it"
                                        : names + " breaks " + victims.get(0))
                                + more,
                        "      " + state + (cure.isEmpty() ? "" : "; to cure that, add " + annotation),
                        hasOthers ? "      there are more tests that " + (isNeeded ? "would do" : "break it") : "")
                .filter(line -> !line.isBlank())
                .toList();
    }
}
