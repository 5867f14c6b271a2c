package dev.galilean.isolation.polluters;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import dev.galilean.isolation.jvm.DefaultHandler;
import dev.galilean.isolation.jvm.Globals;
import dev.galilean.isolation.polluters.Suspects.Suspect;
import dev.galilean.isolation.polluters.WatchedState.Sort;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks at static fields and the JVM's state after each test, and asks for each failed test what had changed before it.
 */
public final class StateWatch implements AutoCloseable {
    private static final String ONLY_GLOBALS =
            "Galilean: static fields were not watched for polluters, because this JVM does not tell which classes are initialized. That takes HotSpot with its module jdk.management.";

    // The rank of a collection that has grown, as any cache does.
    private static final int UNLIKELY = 4;

    private final ClassLog log = ClassLog.start();
    private final ProjectClasses project = new ProjectClasses(log);
    private final Snapshot.Reader reader;
    private final List<WatchedState> watched = new ArrayList<>();
    private final Set<String> properties = new HashSet<>();
    // By the name of a class that has state.
    private final Map<String, Change> firstUses = new LinkedHashMap<>();
    private final Suspects suspects = new Suspects();
    private @Nullable Reach reach;

    public StateWatch(Secrets secrets) {
        reader = new Snapshot.Reader(project, secrets);
        Globals.parts()
                .forEach((name, getter) -> watched.add(
                        new WatchedState(Sort.GLOBAL, "", name, () -> DefaultHandler.behind(getter.get()))));
    }

    /** Blames all that has changed since the last look on a test, or on nobody. */
    public void look(@Nullable TestNode writer) {
        for (String key : System.getProperties().stringPropertyNames()) {
            if (properties.add(key)) {
                WatchedState property = new WatchedState(
                        Sort.PROPERTY,
                        key,
                        "the system property \"" + reader.secrets().mask(key, false) + '"',
                        () -> System.getProperty(key));
                property.startFromNull(reader);
                watched.add(property);
            }
        }
        watched.removeIf(state -> !state.look(reader, writer));
        project.takeInitialized(writer).forEach(this::watch);
    }

    private void watch(ProjectClasses.Initialized initialized) {
        Class<?> type = initialized.type();
        String name = type.getName().substring(type.getName().lastIndexOf('.') + 1);
        for (Field field : project.staticFields(type)) {
            WatchedState state = new WatchedState(
                    Sort.FIELD,
                    type.getName() + "#" + field.getName(),
                    "static " + name + "." + field.getName(),
                    () -> Members.read(field, null));
            if (state.look(reader, null)) {
                watched.add(state);
                if (initialized.firstUser() != null
                        && (state.isChangeable() || !Modifier.isFinal(field.getModifiers()))) {
                    firstUses.put(
                            type.getName(),
                            new Change(
                                    "the static fields of " + name,
                                    Change.Kind.FIRST_USED,
                                    List.of(initialized.firstUser())));
                }
            }
        }
    }

    /** To be called before the look that follows the test. */
    public void failed(TestNode victim, Throwable failure) {
        if (reach == null || !reach.isFor(victim)) {
            reach = new Reach(victim, project);
        }
        Set<String> ofClass = reach.ofClass();
        Set<String> ofTest = reach.ofTest(victim.method(), failure);
        List<Suspect> found = new ArrayList<>();
        for (WatchedState state : watched) {
            state.changeFor(victim)
                    .ifPresent(change -> rank(state, change.kind(), ofTest, ofClass)
                            .ifPresent(rank -> found.add(new Suspect(change, rank))));
        }
        boolean hasLikelyOne = found.stream().anyMatch(suspect -> suspect.rank() < UNLIKELY);
        firstUses.forEach((type, use) -> {
            if (!hasLikelyOne && ofTest.contains(type) && !use.writers().get(0).isOrHolds(victim)) {
                found.add(new Suspect(use, Integer.MAX_VALUE));
            }
        });
        suspects.add(victim, found);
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
