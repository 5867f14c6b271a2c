package dev.galilean.expected.recording;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Case;
import dev.galilean.expected.file.DisplayNames;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.message.StableText;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses how a line names a test's cases: by display name where that tells one from its siblings, else by number. */
final class CaseNames {
    /** The cases at one place below one parent. */
    private static final class Siblings {
        final Map<Integer, String> names = new HashMap<>();
        final Map<String, Integer> counts = new HashMap<>();
        final Map<Integer, Optional<Case>> chosen = new HashMap<>();
    }

    private final Secrets secrets;
    private final Map<List<Object>, Siblings> byParent = new HashMap<>();

    CaseNames(Collection<Observation> observations, Secrets secrets) {
        this.secrets = secrets;
        for (Observation observation : observations) {
            List<Case> cases = observation.test().cases();
            for (int i = 0; i < cases.size(); i++) {
                Siblings siblings = siblings(observation.test(), i);
                if (!siblings.names.containsKey(cases.get(i).number())) {
                    String name = cases.get(i).neutralName();
                    siblings.names.put(cases.get(i).number(), name);
                    siblings.counts.merge(name, 1, Integer::sum);
                }
            }
        }
    }

    /** The selector to record for the test. */
    Selector selector(TestAddress test) {
        List<Case> cases = new ArrayList<>();
        for (int i = 0; i < test.cases().size(); i++) {
            Case each = test.cases().get(i);
            Siblings siblings = siblings(test, i);
            cases.add(siblings.chosen
                    .computeIfAbsent(each.number(), unused -> byName(each, siblings))
                    .orElse(each.byNumber()));
        }
        return test.selector().withCases(cases);
    }

    /** For a selector that matches the test: whether it is the test's own, and not written for several. */
    boolean isOwn(Selector selector, TestAddress test) {
        return selector.isExactFor(test)
                && IntStream.range(0, test.cases().size())
                        .allMatch(i -> !selector.cases().get(i).hasStar()
                                || selector.cases()
                                        .get(i)
                                        .equals(stable(test.cases().get(i))));
    }

    private Optional<Case> byName(Case each, Siblings siblings) {
        Case named = stable(each);
        Glob pattern = requireNonNull(named.pattern());
        boolean tellsApart = pattern.literalLength() > 0
                && named.names(each)
                && siblings.counts.getOrDefault(each.neutralName(), 1) == 1
                && (pattern.isLiteral()
                        || siblings.names.values().stream()
                                        .filter(pattern::matches)
                                        .limit(2)
                                        .count()
                                == 1);
        return tellsApart ? Optional.of(named) : Optional.empty();
    }

    private Case stable(Case each) {
        return Case.fitting(each.position(), DisplayNames.written(StableText.ofName(each.neutralName(), secrets)));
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
