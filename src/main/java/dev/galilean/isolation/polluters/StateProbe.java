package dev.galilean.isolation.polluters;

import dev.galilean.isolation.watch.ClassLog;
import dev.galilean.isolation.watch.SavedState;
import dev.galilean.isolation.watch.TestNode;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Names the state by which tests break the victim. It initializes the victim's classes, sees what the tests change, and finds the change
 * without which the victim passes. It answers with {@link #HARMLESS}, or with the words for that change and then with a cure to try.
 *
 * @param testClasses the names of those of the polluters, and then of the victim
 * @param way how the victim is broken
 */
record StateProbe(List<String> classes, List<String> testClasses, Round round, String way) implements Job {
    /** The tests do not break the victim once those classes are initialized. */
    static final String HARMLESS = "harmless";

    private static final String ELSEWHERE =
            "the state is in no static field that can be put back, but somewhere else, such as in a database or a bean";

    @Override
    public int length() {
        return 12;
    }

    @Override
    public void run(Reruns reruns, Consumer<String> answers) {
        try (ClassLog log = ClassLog.start()) {
            List<Class<?>> used = classes.stream()
                    .<Class<?>>map(Reruns::initialize)
                    .filter(Objects::nonNull)
                    .toList();
            List<TestNode> tests = testClasses.stream()
                    .map(name -> new TestNode(
                            name,
                            name,
                            ReflectionSupport.tryToLoadClass(name).toOptional().orElse(null),
                            ""))
                    .toList();
            Attempts attempts = new Attempts(reruns, round, new SavedState(log, used, tests));
            String first = attempts.puttingBack(List.of());
            if (first.equals(way)) {
                name(attempts, tests).forEach(answers);
            } else if (first.equals(Reruns.PASSED)) {
                answers.accept(HARMLESS);
            }
        }
    }

    private List<String> name(Attempts attempts, List<TestNode> tests) {
        List<SavedState.Changed> left = attempts.changes;
        if (left.isEmpty() || !attempts.passes(left)) {
            return List.of(ELSEWHERE);
        }
        while (left.size() > 1) {
            List<SavedState.Changed> early = left.subList(0, left.size() / 2);
            List<SavedState.Changed> late = left.subList(early.size(), left.size());
            List<SavedState.Changed> enough = attempts.passes(early) ? early : attempts.passes(late) ? late : null;
            if (enough == null) {
                break;
            }
            left = enough;
        }
        // Tests that do their harm only once would make any change look guilty.
        if (!attempts.puttingBack(List.of()).equals(way)) {
            return List.of();
        }
        SavedState.Changed change = left.get(0);
        Class<?> owner = change.owner();
        return List.of(
                left.size() == 1
                        ? change.words()
                        : change.words() + ", which breaks the test together with other changes",
                !change.canBeReset() || !canName(tests.get(0), owner)
                        ? ""
                        : owner == null ? Round.GLOBALS : owner.getName());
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

    /** Each runs the whole round, since a class's setup may make the state that its tests share. */
    private static final class Attempts {
        private final Reruns reruns;
        private final Round round;
        private final SavedState state;
        private boolean hasSaved;
        private boolean hasCompared;
        // What the tests have changed the first time
        List<SavedState.Changed> changes = List.of();

        Attempts(Reruns reruns, Round round, SavedState state) {
            this.reruns = reruns;
            this.round = round;
            this.state = state;
        }

        boolean passes(List<SavedState.Changed> putBack) {
            return puttingBack(putBack).equals(Reruns.PASSED);
        }

        String puttingBack(List<SavedState.Changed> putBack) {
            String next = round.own().isEmpty() ? round.victim() : round.own().get(0);
            boolean isFirst = changes.isEmpty();
            hasSaved = false;
            hasCompared = false;
            String result = reruns.run(round, id -> {
                        if (!hasSaved
                                && !next.startsWith(id)
                                && round.before().get(0).startsWith(id)) {
                            hasSaved = true;
                            state.save();
                        } else if (hasSaved
                                && !hasCompared
                                && next.startsWith(id)
                                && !round.before()
                                        .get(round.before().size() - 1)
                                        .startsWith(id)) {
                            hasCompared = true;
                            changes = isFirst ? state.changes() : changes;
                            putBack.forEach(state::putBack);
                        }
                    })
                    .way();
            changes.forEach(state::putBack);
            return result;
        }
    }
}
