package dev.galilean.isolation.watch;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import dev.galilean.isolation.watch.Suspects.Suspect;
import dev.galilean.isolation.watch.WatchedState.Sort;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks at static fields and the JVM's state after each test, and asks for each failed test what had changed before it.
 */
public final class StateWatch implements AutoCloseable {
    private static final String ONLY_GLOBALS =
            "Galilean: static fields were not watched for polluters, because this JVM does not tell which classes are initialized. That takes HotSpot with its module jdk.management.";

    // The rank of a collection that has grown, as any cache does.
    private static final int UNLIKELY = 4;

    // With more classes than this, a test is followed by a look at only those that its class can reach.
    private static final int MOST_CLASSES = 200;

    private final ClassLog log = ClassLog.start();
    private final ProjectClasses project = new ProjectClasses(log, false);
    private final Secrets secrets;
    private final JvmState ofJvm;
    private final @Nullable Leftovers leftovers;
    private final Map<String, List<WatchedState>> byClass = new LinkedHashMap<>();

    private final Suspects suspects = new Suspects();
    private @Nullable Reach reach;

    /** Takes what is to be told of each look, for a hunt. */
    public StateWatch(Secrets secrets, @Nullable Leftovers leftovers) {
        this.secrets = secrets;
        this.leftovers = leftovers;
        this.ofJvm = new JvmState(log, secrets);
    }

    /** What tests that were out of reach have changed is nobody's doing. */
    public void started(TestNode node) {
        if (byClass.size() > MOST_CLASSES && (reach == null || !reach.isFor(node))) {
            Snapshot.Reader reader = new Snapshot.Reader(project, secrets);
            inReachOf(node)
                    .forEach(states -> states.removeIf(state -> !state.look(reader, null) || isOfNoUse(state, null)));
        }
    }

    /** Blames all that has changed since the last look on a test, or on nobody. */
    public void look(@Nullable TestNode writer) {
        log.update();
        Snapshot.Reader reader = new Snapshot.Reader(project, secrets);
        TestNode test = leftovers == null ? null : leftovers.testBehind(writer);
        ofJvm.addNewProperties(reader).stream()
                .filter(unused -> writer != null)
                .forEach(property -> isOfNoUse(property, null));
        Stream.concat(
                        Stream.of(ofJvm.states),
                        writer == null || byClass.size() <= MOST_CLASSES
                                ? byClass.values().stream()
                                : inReachOf(writer))
                .forEach(states -> states.removeIf(state -> !state.look(reader, writer) || isOfNoUse(state, test)));
        for (Class<?> type : project.takeInitialized(writer)) {
            for (WatchedState state : WatchedState.ofStaticFields(type, project)) {
                if (state.look(reader, null) && !isOfNoUse(state, test)) {
                    byClass.computeIfAbsent(type.getName(), unused -> new ArrayList<>())
                            .add(state);
                }
            }
        }
    }

    /** Notes what a test has left in it, and says whether to stop watching it. */
    private boolean isOfNoUse(WatchedState state, @Nullable TestNode test) {
        if (leftovers != null) {
            leftovers.saw(state, test);
        }
        return state.isBusy() && (leftovers == null || !leftovers.isCleanedUp(state));
    }

    private Reach reachOf(TestNode test) {
        reach = reach != null && reach.isFor(test) ? reach : new Reach(test, project);
        return reach;
    }

    private Stream<List<WatchedState>> inReachOf(TestNode test) {
        return statesOf(reachOf(test).ofClass().stream());
    }

    private Stream<List<WatchedState>> statesOf(Stream<String> names) {
        return names.filter(byClass::containsKey).distinct().sorted().map(byClass::get);
    }

    /** The likeliest suspects for a failure. To be called before the look that follows the test. */
    public List<Suspect> failed(TestNode victim, Throwable failure) {
        Set<String> ofClass = reachOf(victim).ofClass();
        Set<String> ofTest = reachOf(victim).ofTest(victim.method(), failure);
        List<Suspect> found = new ArrayList<>();
        Stream.concat(statesOf(Stream.concat(ofClass.stream(), ofTest.stream())), Stream.of(ofJvm.states))
                .flatMap(List::stream)
                .forEach(state -> state.changeFor(victim)
                        .ifPresent(change -> rank(state, change.kind(), ofTest, ofClass)
                                .ifPresent(rank -> found.add(new Suspect(change, rank + state.busyness(change))))));
        return suspects.add(victim, found);
    }

    /** From 0 for the likeliest. Nothing for a field that the test cannot reach. */
    private static OptionalInt rank(WatchedState state, Change.Kind kind, Set<String> ofTest, Set<String> ofClass) {
        if (state.sort != Sort.FIELD) {
            // A library may read a property that the project's code does not name.
            return OptionalInt.of(
                    (state.sort == Sort.GLOBAL && !state.key.contains("logger"))
                                    || ofTest.contains(state.key)
                                    || ofClass.contains(state.key)
                            ? 1
                            : 5);
        }
        String owner = state.key.substring(0, state.key.lastIndexOf('#'));
        int ofKind = kind == Change.Kind.GROWN ? UNLIKELY : kind == Change.Kind.FILLED ? 2 : 0;
        if (ofTest.contains(owner) || ofTest.contains(state.key)) {
            return OptionalInt.of(ofKind);
        }
        return ofClass.contains(owner) ? OptionalInt.of(ofKind + 3) : OptionalInt.empty();
    }

    /** Whether it has seen static fields. */
    public boolean works() {
        return log.works();
    }

    public String report() {
        List<String> lines = new ArrayList<>(suspects.render());
        if (!log.works()) {
            lines.add(ONLY_GLOBALS);
        }
        if (!project.closedModules().isEmpty()) {
            lines.add(
                    "Galilean: some fields were not watched for polluters, because these modules do not open their packages to JUnit: "
                            + String.join(", ", project.closedModules()));
        }
        return lines.stream().map(PlainText::line).collect(joining(System.lineSeparator()));
    }

    @Override
    public void close() {
        log.close();
    }
}
