package dev.galilean.expected.rewrite;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Case;
import dev.galilean.expected.file.DisplayNames;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.SelectorIndex;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.signature.StableText;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.expected.signature.VolatileValues;
import dev.galilean.expected.signature.WrittenDate;
import dev.galilean.internal.reflect.SecretArguments;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses how a line names a test's cases: by display name where that tells one from its siblings, else by number. */
final class CaseNames {
    /** The cases at one place below one parent, by number. */
    private final class Siblings {
        final Map<Integer, Case> cases = new HashMap<>();
        final Map<Integer, VolatileValues> values = new HashMap<>();
        final Map<Integer, Case> patterns = new HashMap<>();
        private @Nullable Map<Case, Integer> matches;

        Case pattern(Case each) {
            return patterns.computeIfAbsent(
                    each.number(),
                    number -> stable(each, values.getOrDefault(number, VolatileValues.of(TestCode.NONE))));
        }

        boolean tellsApart(Case each) {
            matches = matches == null ? countMatches() : matches;
            Case pattern = pattern(each);
            return !showsSecret(each)
                    && pattern.loosePattern().literalLength() > 0
                    && pattern.names(each)
                    && matches.getOrDefault(pattern, 0) == 1;
        }

        private boolean showsSecret(Case each) {
            VolatileValues ofTest = values.get(each.number());
            return ofTest != null
                    && SecretArguments.areInName(
                            ofTest.code().classes(), ofTest.code().test(), secrets);
        }

        /** How many of the cases each pattern fits. An index spares trying each on each. */
        private Map<Case, Integer> countMatches() {
            SelectorIndex<Case> index = new SelectorIndex<>();
            cases.values().stream()
                    .map(this::pattern)
                    .distinct()
                    .forEach(pattern ->
                            index.add(Selector.of(Glob.literal(""), null).withCases(List.of(pattern)), pattern));
            Map<Case, Integer> counts = new HashMap<>();
            for (Case each : cases.values()) {
                index.candidates(new TestAddress("", null, List.of(), false, List.of(each), false)).stream()
                        .filter(pattern -> pattern.names(each))
                        .forEach(pattern -> counts.merge(pattern, 1, Integer::sum));
            }
            return counts;
        }
    }

    private final Secrets secrets;
    private final Map<List<Object>, Siblings> byParent = new HashMap<>();

    CaseNames(Collection<Observation> observations, Secrets secrets) {
        this.secrets = secrets;
        for (Observation observation : observations) {
            List<Case> cases = observation.test().cases();
            for (int i = 0; i < cases.size(); i++) {
                Siblings siblings = siblings(observation.test(), i);
                siblings.cases.putIfAbsent(cases.get(i).number(), cases.get(i));
                if (observation.values().code() != TestCode.NONE) {
                    // A class's case has one name for all of its tests.
                    siblings.values.putIfAbsent(
                            cases.get(i).number(),
                            cases.get(i).position() > 0 ? observation.values().ofTheClass() : observation.values());
                }
            }
        }
    }

    /** The selector to record for the test, in a line with {@code exact}. */
    Selector selector(TestAddress test) {
        List<Case> cases = new ArrayList<>();
        for (int i = 0; i < test.cases().size(); i++) {
            Case each = test.cases().get(i);
            Siblings siblings = siblings(test, i);
            cases.add(siblings.tellsApart(each) ? siblings.pattern(each) : each.byNumber());
        }
        return test.selector().withCases(cases);
    }

    /** For a selector that matches the test: whether it is the test's own, and not written for several. */
    boolean isOwn(Selector selector, TestAddress test) {
        return selector.isExactFor(test)
                && IntStream.range(0, test.cases().size())
                        .allMatch(
                                i -> isOwn(selector.cases().get(i), test.cases().get(i), siblings(test, i)));
    }

    /** One with a wildcard or a placeholder must be what a recording writes. */
    private static boolean isOwn(Case listed, Case ofTest, Siblings siblings) {
        return !listed.hasStar() || outline(listed).equals(outline(siblings.pattern(ofTest)));
    }

    /** What is the same in a line with and without {@code exact}, and with a date or its placeholder. */
    private static String outline(Case named) {
        return WrittenDate.leftOutOf(named.loosePattern()).toString().replaceAll("[\\\\/]", "");
    }

    private Case stable(Case each, VolatileValues values) {
        Glob pattern = StableText.ofName(requireNonNull(each.text()), DisplayNames::withSlashes, values, secrets);
        return Case.fitting(each.position(), DisplayNames.written(pattern), true);
    }

    private Siblings siblings(TestAddress test, int index) {
        int position = test.cases().get(index).position();
        List<Object> parent = new ArrayList<>(
                position > 0
                        ? List.of(test.className().substring(0, position))
                        : List.of(test.className(), String.valueOf(test.method()), test.parameterTypes()));
        test.cases().subList(0, index).forEach(above -> parent.add(above.byNumber()));
        return byParent.computeIfAbsent(parent, unused -> new Siblings());
    }
}
