package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.isolation.polluters.NoProof.Kind;
import dev.galilean.isolation.watch.TestNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out in new JVMs which tests change the result of a victim. It runs an order a second time only to confirm that. */
final class Trial {
    private static final int ALONE = 5;
    private static final int TOGETHER = 3;

    /** Does a job in a new JVM, and gives its answers. */
    interface Jvm {
        List<String> run(Job job) throws NoProof;

        /** One result for each round. */
        default List<String> run(List<Round> rounds) throws NoProof {
            return filled(run(new Job.Rounds(List.copyOf(rounds))), rounds.size());
        }
    }

    private final Victim victim;
    private final Jvm jvm;
    private final String alone;
    private final String obstacle;
    private final List<String> classes;
    private final boolean canBeRepeated;
    private final Map<List<TestNode>, String> results = new HashMap<>();

    private Trial(Victim victim, Jvm jvm, List<String> answers) {
        this.victim = victim;
        this.jvm = jvm;
        this.alone = answers.get(0);
        this.obstacle = answers.get(1);
        this.classes = List.of(answers.get(2).split(" ", -1));
        this.canBeRepeated = answers.stream().skip(3).allMatch(alone::equals);
    }

    /** Runs the victim alone. One that passes only the first time leaves something behind itself, and is not flaky for that. */
    static Trial of(Victim victim, Jvm jvm) throws NoProof {
        List<String> answers = filled(jvm.run(new Job.Alone(victim.after(List.of()), ALONE)), ALONE + 2);
        Trial trial = new Trial(victim, jvm, answers);
        if (trial.alone.equals(Reruns.NOT_RUN)) {
            throw new NoProof(Kind.NOT_RUN);
        } else if (!trial.canBeRepeated && answers.subList(3, answers.size()).contains(Reruns.PASSED)) {
            throw new NoProof(Kind.FLAKY);
        } else if (!trial.passesAlone() && !trial.obstacle.isEmpty()) {
            throw new NoProof(Kind.CANNOT_TELL, trial.obstacle);
        }
        return trial;
    }

    boolean passesAlone() {
        return alone.equals(Reruns.PASSED);
    }

    /** For a victim that passes alone. */
    Proof polluters(Collection<Proof> known) throws NoProof {
        List<List<TestNode>> suggested = victim.suspects().stream()
                .map(suspect -> testsOf(suspect.change().writers()))
                .toList();
        return new Search(victim.before(), victim.way())
                .find(suggested, known)
                .orElseThrow(() -> new NoProof(Kind.NOT_REPEATED));
    }

    /** For a victim that fails alone, and has passed after these tests. */
    Optional<Proof> needed(List<TestNode> before, Collection<Proof> known) throws NoProof {
        return new Search(before, Reruns.PASSED).find(List.of(), known);
    }

    /** A class's own code runs with any of its tests. */
    private List<TestNode> testsOf(List<TestNode> writers) {
        Set<TestNode> tests = writers.stream()
                .flatMap(writer ->
                        victim.before().stream().filter(writer::isOrHolds).limit(1))
                .collect(toSet());
        return victim.before().stream().filter(tests::contains).toList();
    }

    private static List<String> filled(List<String> answers, int size) {
        return Stream.concat(answers.stream(), Stream.generate(() -> Reruns.NOT_RUN))
                .limit(size)
                .toList();
    }

    /** The search for those of some tests after which the victim has a certain result. */
    private final class Search {
        private final List<TestNode> before;
        private final String wanted;

        Search(List<TestNode> before, String wanted) {
            this.before = before;
            this.wanted = wanted;
        }

        Optional<Proof> find(List<List<TestNode>> suggested, Collection<Proof> proofs) throws NoProof {
            List<Proof> known = proofs.stream()
                    .filter(proof -> proof.isNeeded() != passesAlone())
                    .toList();
            // One JVM tries all known tests, or each new one would make all later victims cost more.
            List<TestNode> allKnown = both(
                    List.of(),
                    known.stream().flatMap(proof -> proof.tests().stream()).toList());
            for (List<TestNode> tests : Stream.of(
                            suggested.stream()
                                    .filter(each -> known.stream()
                                            .anyMatch(proof -> proof.tests().equals(each))),
                            Stream.of(allKnown),
                            suggested.stream(),
                            Stream.of(before))
                    .flatMap(each -> each)
                    .toList()) {
                if (suffice(tests)) {
                    List<TestNode> fewest = fewest(List.of(), tests);
                    return Optional.of(confirm(
                            fewest,
                            known.stream()
                                    .filter(proof -> proof.tests().equals(fewest))
                                    .findFirst()
                                    .orElse(null)));
                }
            }
            return Optional.empty();
        }

        /** The fewest of some tests that are needed, beside those that are kept. All together are known to suffice. */
        private List<TestNode> fewest(List<TestNode> kept, List<TestNode> tests) throws NoProof {
            if (tests.size() == 1) {
                return tests;
            }
            List<TestNode> early = tests.subList(0, tests.size() / 2);
            List<TestNode> late = tests.subList(early.size(), tests.size());
            for (List<TestNode> half : List.of(late, early)) {
                if (suffice(both(kept, half))) {
                    return fewest(kept, half);
                }
            }
            List<TestNode> ofEarly = fewest(both(kept, late), early);
            return both(ofEarly, fewest(both(kept, ofEarly), late));
        }

        /**
         * In one JVM, the victim runs alone, after the polluter's class without its tests, after the cure, and then after the tests each time. If
         * it cannot be run so often, each of those gets JVMs of its own.
         *
         * @param known the proof that the same tests do this to another victim
         */
        private Proof confirm(List<TestNode> tests, @Nullable Proof known) throws NoProof {
            TestNode first = tests.get(0);
            Round round = victim.after(tests);
            StateNames.Named state = known != null
                    ? new StateNames.Named(known.state(), known.cure())
                    : passesAlone() ? new StateNames(victim, tests, classes, jvm).find() : new StateNames.Named("", "");
            boolean isOneOfJupiter = tests.size() == 1 && UniqueIds.isJupiter(first.id());
            List<Round> ofClass = isOneOfJupiter
                            && first.isTest()
                            && first.testClass() != victim.node().testClass()
                    ? List.of(round.withOnlyClasses())
                    : List.of();
            List<Round> cured =
                    isOneOfJupiter && !state.cure().isEmpty() ? List.of(round.cured(state.cure())) : List.of();
            List<Round> rounds = Stream.of(
                            List.of(victim.after(List.of())), ofClass, cured, Collections.nCopies(TOGETHER, round))
                    .flatMap(List::stream)
                    .toList();
            List<String> seen = canBeRepeated ? jvm.run(rounds) : List.of();
            if (seen.isEmpty()
                    || !seen.get(0).equals(alone)
                    || !seen.stream().skip(rounds.size() - TOGETHER).allMatch(wanted::equals)) {
                seen = inJvmsOfTheirOwn(rounds);
            }
            boolean isOfClass = !ofClass.isEmpty() && seen.get(1).equals(wanted);
            boolean isCured = !cured.isEmpty()
                    && !isOfClass
                    && seen.get(1 + ofClass.size()).equals(alone);
            if (known != null && !known.cure().isEmpty() && !isCured) {
                return confirm(tests, null);
            }
            return new Proof(
                    tests,
                    !passesAlone(),
                    isOfClass
                            ? first.selector().replaceFirst("#.*", "") + TestNode.OUTSIDE
                            : tests.stream().map(TestNode::name).collect(joining(" together with ")),
                    state.words(),
                    isCured ? state.cure() : "",
                    known != null
                            ? known.hasOthers()
                            : tests.size() == 1
                                    && hasOthers(each ->
                                            isOfClass ? each.testClass() == first.testClass() : each.equals(first)));
        }

        /** The first and the last of the rounds have each had one JVM already. */
        private List<String> inJvmsOfTheirOwn(List<Round> rounds) throws NoProof {
            for (int i = 1; i < TOGETHER; i++) {
                if (!jvm.run(rounds.subList(0, 1)).contains(alone)
                        || !jvm.run(rounds.subList(rounds.size() - 1, rounds.size()))
                                .contains(wanted)) {
                    throw new NoProof(Kind.FLAKY);
                }
            }
            List<String> seen = new ArrayList<>(List.of(alone));
            for (Round round : rounds.subList(1, rounds.size() - TOGETHER)) {
                seen.addAll(jvm.run(List.of(round)));
            }
            return seen;
        }

        private boolean hasOthers(Predicate<TestNode> isBlamed) throws NoProof {
            return results.entrySet().stream()
                            .anyMatch(each -> each.getValue().equals(wanted)
                                    && each.getKey().stream().noneMatch(isBlamed))
                    || suffice(before.stream().filter(isBlamed.negate()).toList());
        }

        private boolean suffice(List<TestNode> tests) throws NoProof {
            if (!tests.isEmpty() && !results.containsKey(tests)) {
                results.put(tests, jvm.run(List.of(victim.after(tests))).get(0));
            }
            return wanted.equals(results.get(tests));
        }

        /** In the order in which they ran. */
        private List<TestNode> both(List<TestNode> some, List<TestNode> others) {
            Set<TestNode> all = new HashSet<>(some);
            all.addAll(others);
            return before.stream().filter(all::contains).toList();
        }
    }
}
