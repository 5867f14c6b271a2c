package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.state.SingletonHolders;
import dev.galilean.internal.text.Names;
import dev.galilean.isolation.polluters.Rerun.Round;
import dev.galilean.isolation.polluters.Suspects.Suspect;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ModifierSupport;

/** Finds out in new JVMs which tests break one that has failed. */
final class Trial {
    private static final int ALONE = 5;
    private static final int TOGETHER = 3;

    /**
     * A test or a container that has failed.
     *
     * @param before the tests that had run by then
     */
    record Victim(TestNode node, String way, boolean isExpected, List<TestNode> before, List<Suspect> suspects) {}

    /** What a victim that has no polluter is, for one test and for several. */
    enum Other {
        FAILS_ALONE("also fails alone", "also fail alone"),
        FLAKY("is flaky", "are flaky"),
        NOT_REPEATED("did not fail again, so it may be flaky", "did not fail again, so they may be flaky"),
        NOT_RUN("could not be run again", "could not be run again"),
        NO_TIME("is left, as the time is up", "are left, as the time is up");

        final String one;
        final String many;

        Other(String one, String many) {
            this.one = one;
            this.many = many;
        }
    }

    /**
     * Tests that are shown to break the victim.
     *
     * @param names of those tests, or of their class if its own code does it
     * @param change what they were seen to do, with the cure if that has been seen to work; or empty
     */
    record Proof(List<TestNode> tests, String names, String change) {}

    /** Ends a trial that blames nobody. */
    static final class NoPolluter extends Exception {
        private static final long serialVersionUID = 1L;
        final Other what;

        NoPolluter(Other what) {
            this.what = what;
        }
    }

    /** Runs rounds in a new JVM, and gives their results. */
    interface Jvm {
        List<String> run(List<Round> rounds) throws NoPolluter;
    }

    private final Victim victim;
    private final Jvm jvm;
    private boolean canBeRepeated;

    Trial(Victim victim, Jvm jvm) {
        this.victim = victim;
        this.jvm = jvm;
    }

    /** Takes the polluters of other victims. */
    Proof find(Collection<List<TestNode>> known) throws NoPolluter {
        requirePassesAlone();
        List<List<TestNode>> suggested = victim.suspects.stream()
                .map(suspect -> testsOf(suspect.change().writers()))
                .toList();
        // One JVM tries all known polluters, or each new one would make all later victims cost more.
        List<TestNode> allKnown =
                both(List.of(), known.stream().flatMap(List::stream).toList());
        for (List<TestNode> tests : Stream.of(
                        suggested.stream().filter(known::contains), Stream.of(allKnown), suggested.stream())
                .flatMap(each -> each)
                .filter(each -> !each.isEmpty())
                .distinct()
                .toList()) {
            if (breaks(tests)) {
                return confirm(fewest(List.of(), tests));
            }
        }
        if (victim.before.isEmpty() || !breaks(victim.before)) {
            throw new NoPolluter(Other.NOT_REPEATED);
        }
        return confirm(fewest(List.of(), victim.before));
    }

    /** A test that passes only the first time leaves something behind itself, and is not flaky for that. */
    private void requirePassesAlone() throws NoPolluter {
        List<String> results = jvm.run(Collections.nCopies(ALONE, round(List.of(), "")));
        boolean passesLater = results.subList(1, ALONE).contains(Rerun.PASSED);
        canBeRepeated = results.stream().allMatch(Rerun.PASSED::equals);
        if (results.get(0).equals(Rerun.NOT_RUN)) {
            throw new NoPolluter(Other.NOT_RUN);
        } else if (passesLater && !canBeRepeated) {
            throw new NoPolluter(Other.FLAKY);
        } else if (!results.get(0).equals(Rerun.PASSED)) {
            throw new NoPolluter(Other.FAILS_ALONE);
        }
    }

    /** The fewest of some tests that are needed, beside those that are kept. All together are known to break the victim. */
    private List<TestNode> fewest(List<TestNode> kept, List<TestNode> tests) throws NoPolluter {
        if (tests.size() == 1) {
            return tests;
        }
        List<TestNode> early = tests.subList(0, tests.size() / 2);
        List<TestNode> late = tests.subList(early.size(), tests.size());
        for (List<TestNode> half : List.of(late, early)) {
            if (breaks(both(kept, half))) {
                return fewest(kept, half);
            }
        }
        List<TestNode> ofEarly = fewest(both(kept, late), early);
        return both(ofEarly, fewest(both(kept, ofEarly), late));
    }

    /** In one JVM, the victim passes, passes after the cure, and then fails each time. If that cannot be had, more JVMs decide. */
    private Proof confirm(List<TestNode> tests) throws NoPolluter {
        Suspect seen = victim.suspects.stream()
                .filter(suspect ->
                        !Collections.disjoint(testsOf(suspect.change().writers()), tests))
                .findFirst()
                .orElse(null);
        TestNode first = tests.get(0);
        boolean isSeenInTest = seen != null && seen.change().writers().contains(first);
        Field field = seen == null ? null : seen.field();
        Class<?> owner = field == null ? null : SingletonHolders.ownerOf(field.getDeclaringClass());
        String cure = !isSeenInTest || tests.size() > 1 || !UniqueIds.isJupiter(first.id()) || !canName(first, owner)
                ? ""
                : owner == null ? Rerun.GLOBALS : owner.getName();
        List<Round> rounds = new ArrayList<>(List.of(round(List.of(), ""), round(tests, cure)));
        rounds.addAll(Collections.nCopies(TOGETHER, round(tests, "")));
        List<String> results = jvm.run(rounds);
        boolean isPlain =
                canBeRepeated && results.subList(2, results.size()).stream().allMatch(victim.way::equals);
        boolean isProved = results.get(0).equals(Rerun.PASSED);
        for (int i = 0; isProved && !isPlain && i < TOGETHER; i++) {
            isProved = breaks(tests) && !breaks(List.of());
        }
        if (!isProved) {
            throw new NoPolluter(Other.FLAKY);
        }
        String annotation = owner == null
                ? Rerun.GLOBALS
                : "@ResetFields(staticsOf = "
                        + Names.withoutPackage(owner.getName()).replace('$', '.') + ".class)";
        String change = seen == null
                ? ""
                : "it " + seen.change().kind().words.replace(" by", " ")
                        + seen.change().path()
                        + (isPlain && !cure.isEmpty() && results.get(1).equals(Rerun.PASSED)
                                ? "; to cure that, add " + annotation
                                : "");
        return new Proof(
                tests,
                tests.size() == 1 && !isSeenInTest && isOfItsClass(first, seen != null)
                        ? first.selector().replaceFirst("#.*", "") + TestNode.OUTSIDE
                        : tests.stream().map(TestNode::name).collect(joining(" together with ")),
                change);
    }

    /** Whether an annotation on the test's class that names the type would compile. */
    private static boolean canName(TestNode test, @Nullable Class<?> type) {
        Class<?> testClass = test.testClass();
        return type == null
                || (canName(test, type.getEnclosingClass())
                        && (ModifierSupport.isPublic(type)
                                || (ModifierSupport.isNotPrivate(type)
                                        && type.getCanonicalName() != null
                                        && testClass != null
                                        && testClass.getPackageName().equals(type.getPackageName()))));
    }

    /** Whether any other test of its class does as well. */
    private boolean isOfItsClass(TestNode test, boolean isSeenOutsideTests) throws NoPolluter {
        List<TestNode> others = victim.before.stream()
                .filter(each ->
                        each.testClass() == test.testClass() && !each.family().equals(test.family()))
                .limit(1)
                .toList();
        return test.testClass() != null && (isSeenOutsideTests || (!others.isEmpty() && breaks(others)));
    }

    /** A class's own code runs with any of its tests. */
    private List<TestNode> testsOf(List<TestNode> writers) {
        return both(
                List.of(),
                writers.stream()
                        .flatMap(writer ->
                                victim.before.stream().filter(writer::isOrHolds).limit(1))
                        .toList());
    }

    private boolean breaks(List<TestNode> tests) throws NoPolluter {
        return jvm.run(List.of(round(tests, ""))).get(0).equals(victim.way);
    }

    private Round round(List<TestNode> tests, String cure) {
        return new Round(tests.stream().map(TestNode::id).toList(), cure, victim.node.id());
    }

    /** In the order in which they ran. */
    private List<TestNode> both(List<TestNode> some, List<TestNode> others) {
        Set<TestNode> all = new HashSet<>(some);
        all.addAll(others);
        return victim.before.stream().filter(all::contains).toList();
    }
}
