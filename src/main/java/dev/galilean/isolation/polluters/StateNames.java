package dev.galilean.isolation.polluters;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.text.Names;
import dev.galilean.isolation.watch.TestNode;
import java.util.List;
import java.util.stream.Stream;

/**
 * Asks new JVMs for the state by which some tests break a victim.
 *
 * @param classes the names of those that the victim initializes when it runs alone
 */
record StateNames(Victim victim, List<TestNode> tests, List<String> classes, Trial.Jvm jvm) {
    private static final int MOST_READS = 3;

    /** @param cure one to try, as a {@link Round} takes it */
    record Named(String words, String cure) {}

    Named find() throws NoProof {
        List<String> answers = probe(classes);
        if (!answers.contains(StateProbe.HARMLESS)) {
            return new Named(answers.isEmpty() ? "" : answers.get(0), answers.size() > 1 ? answers.get(1) : "");
        }
        List<String> reads = jvm.run(new Job.InitializerReads(victim.after(tests)));
        for (int i = 0; i + 1 < reads.size() && i < 2 * MOST_READS; i += 2) {
            if (probe(List.of(reads.get(i))).contains(StateProbe.HARMLESS)) {
                return new Named(
                        "it set the system property \"" + reads.get(i + 1) + "\", which the static initializer of "
                                + Names.withoutPackage(reads.get(i)) + " has read",
                        Round.GLOBALS);
            }
        }
        return new Named(
                "it does no harm once the classes that the test uses are initialized, so a static initializer keeps the state",
                Round.GLOBALS);
    }

    private List<String> probe(List<String> initialized) throws NoProof {
        List<String> testClasses = Stream.concat(tests.stream(), Stream.of(victim.node()))
                .map(test -> test.testClass() == null
                        ? "?"
                        : requireNonNull(test.testClass()).getName())
                .distinct()
                .toList();
        return jvm.run(new StateProbe(initialized, testClasses, victim.after(tests), victim.way()));
    }
}
