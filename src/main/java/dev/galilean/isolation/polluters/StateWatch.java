package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import dev.galilean.isolation.jvm.DefaultHandler;
import dev.galilean.isolation.jvm.Globals;
import dev.galilean.isolation.polluters.Suspects.Suspect;
import dev.galilean.isolation.polluters.WatchedState.Sort;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashSet;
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
    private final ProjectClasses project = new ProjectClasses(log);
    private final Secrets secrets;
    private final List<WatchedState> ofJvm = new ArrayList<>();
    private final Map<String, List<WatchedState>> byClass = new LinkedHashMap<>();
    private final Set<String> properties = new HashSet<>();
    private final Suspects suspects = new Suspects();
    private @Nullable Reach reach;

    public StateWatch(Secrets secrets) {
        this.secrets = secrets;
        Globals.parts().forEach((name, getter) -> {
            if (!name.equals(Globals.SSL_CONTEXT)) {
                ofJvm.add(new WatchedState(
                        Sort.GLOBAL,
                        "",
                        name,
                        null,
                        () -> name.equals(Globals.TIME_ZONE) && !isTimeZoneFixed()
                                ? null
                                : DefaultHandler.behind(getter.get())));
            }
        });
    }

    /** The JVM reads its time zone when it is first asked, and a test may want to come before that. */
    private boolean isTimeZoneFixed() {
        return !System.getProperty("user.timezone", "").isEmpty() && log.isLoaded("sun.util.calendar.ZoneInfoFile");
    }

    /** What tests that were out of reach have changed is nobody's doing. */
    public void started(TestNode node) {
        if (byClass.size() > MOST_CLASSES && (reach == null || !reach.isFor(node))) {
            Snapshot.Reader reader = new Snapshot.Reader(project, secrets);
            inReachOf(node).forEach(states -> states.removeIf(state -> !state.look(reader, null)));
        }
    }

    /** Blames all that has changed since the last look on a test, or on nobody. */
    public void look(@Nullable TestNode writer) {
        log.update();
        Snapshot.Reader reader = new Snapshot.Reader(project, secrets);
        for (String key : System.getProperties().stringPropertyNames()) {
            // Galilean sets some of JUnit's between engines, and the JDK sets the time zone's when it is first asked.
            if (properties.add(key) && !key.startsWith("junit.jupiter.") && !key.equals("user.timezone")) {
                WatchedState property = new WatchedState(
                        Sort.PROPERTY,
                        key,
                        "the system property \"" + secrets.mask(key, false) + '"',
                        null,
                        () -> System.getProperty(key));
                property.startFromNull(reader);
                ofJvm.add(property);
            }
        }
        Stream.concat(
                        Stream.of(ofJvm),
                        writer == null || byClass.size() <= MOST_CLASSES
                                ? byClass.values().stream()
                                : inReachOf(writer))
                .forEach(states -> states.removeIf(state -> !state.look(reader, writer)));
        project.takeInitialized(writer).forEach(type -> watch(type, reader));
    }

    private void watch(Class<?> type, Snapshot.Reader reader) {
        String name = Names.withoutPackage(type.getName());
        for (Field field : project.staticFields(type)) {
            WatchedState state = new WatchedState(
                    Sort.FIELD,
                    type.getName() + "#" + field.getName(),
                    "static " + name + "." + field.getName(),
                    field,
                    () -> Members.read(field, null));
            if (state.look(reader, null)) {
                byClass.computeIfAbsent(type.getName(), unused -> new ArrayList<>())
                        .add(state);
            }
        }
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
    List<Suspect> failed(TestNode victim, Throwable failure) {
        Set<String> ofClass = reachOf(victim).ofClass();
        Set<String> ofTest = reachOf(victim).ofTest(victim.method(), failure);
        List<Suspect> found = new ArrayList<>();
        Stream.concat(statesOf(Stream.concat(ofClass.stream(), ofTest.stream())), Stream.of(ofJvm))
                .flatMap(List::stream)
                .forEach(state -> state.changeFor(victim)
                        .ifPresent(change -> rank(state, change.kind(), ofTest, ofClass)
                                .ifPresent(rank ->
                                        found.add(new Suspect(change, rank + state.busyness(change), state.field)))));
        return suspects.add(victim, found);
    }

    /** From 0 for the likeliest. Nothing for a field that the test cannot reach. */
    private static OptionalInt rank(WatchedState state, Change.Kind kind, Set<String> ofTest, Set<String> ofClass) {
        if (state.sort != Sort.FIELD) {
            // A library may read a property that the project's code does not name.
            return OptionalInt.of(
                    state.sort == Sort.GLOBAL || ofTest.contains(state.key) || ofClass.contains(state.key) ? 1 : 5);
        }
        String owner = state.key.substring(0, state.key.lastIndexOf('#'));
        int ofKind = kind == Change.Kind.GROWN ? UNLIKELY : kind == Change.Kind.FILLED ? 2 : 0;
        if (ofTest.contains(owner) || ofTest.contains(state.key)) {
            return OptionalInt.of(ofKind);
        }
        return ofClass.contains(owner) ? OptionalInt.of(ofKind + 3) : OptionalInt.empty();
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
