package dev.galilean.isolation.watch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.state.Mocks;
import dev.galilean.internal.state.SavedField;
import dev.galilean.internal.state.SingletonHolders;
import dev.galilean.internal.text.Secrets;
import dev.galilean.isolation.jvm.Globals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/** The static fields of some classes and the state of the JVM, in a JVM that is thrown away. It can put back each thing by itself. */
public final class SavedState {
    /**
     * Something that has changed.
     *
     * @param state null for a static mock of the owner
     * @param owner the class that an annotation would have to name
     * @param canBeReset whether an annotation on the test is worth a try
     */
    public record Changed(
            @Nullable WatchedState state,
            String words,
            @Nullable Class<?> owner,
            boolean canBeReset) {}

    private static final TestNode POLLUTER = new TestNode("polluter", "", null, "");
    private static final TestNode VICTIM = new TestNode("victim", "", null, "");

    private final ClassLog log;
    private final ProjectClasses project;
    private final ProjectClasses withLibraries;
    private final Secrets secrets = new Settings(key -> Optional.ofNullable(System.getProperty(key))).secrets();
    private final Set<String> named = new TreeSet<>();
    private final List<WatchedState> fields = new ArrayList<>();
    private final Map<WatchedState, SavedField> savedFields = new HashMap<>();
    private final JvmState ofJvm;
    private Globals globals = new Globals();
    private Map<Object, Object> properties = Map.of();
    private boolean hasLooked;

    public SavedState(ClassLog log, List<Class<?>> classes, List<TestNode> tests) {
        this.log = log;
        this.project = new ProjectClasses(log, false);
        this.withLibraries = new ProjectClasses(log, true);
        this.ofJvm = new JvmState(log, secrets);
        log.update();
        for (TestNode test : tests) {
            project.add(test);
            named.addAll(new Reach(test, project).ofClass());
        }
        classes.stream()
                .filter(type -> !ProjectClasses.isOfTheTools(type))
                .forEach(type -> fields.addAll(WatchedState.ofStaticFields(type, project)));
    }

    public void save() {
        globals = new Globals();
        properties = new HashMap<>(System.getProperties());
        if (!hasLooked) {
            look(null);
            hasLooked = true;
        }
        for (WatchedState state : fields) {
            try {
                savedFields.put(
                        state, new SavedField(requireNonNull(state.field), null, isNear(state), Members.identitySet()));
            } catch (RuntimeException | LinkageError cannotBeSaved) {
                savedFields.remove(state);
            }
        }
    }

    /** Since the first time that it was saved. From then on, only these are saved. */
    public List<Changed> changes() {
        look(POLLUTER);
        List<Changed> changes = new ArrayList<>();
        for (WatchedState state :
                Stream.concat(ofJvm.states.stream(), fields.stream()).toList()) {
            Change change = state.changeFor(VICTIM).orElse(null);
            Class<?> owner = state.field == null ? null : SingletonHolders.ownerOf(state.field.getDeclaringClass());
            // Such a library fills its registries as it starts. To empty them would restart it, and name no cause.
            if (change != null
                    && (owner == null
                            || isNear(state)
                            || List.of(Change.Kind.REPLACED, Change.Kind.CHANGED)
                                    .contains(change.kind()))) {
                changes.add(new Changed(
                        state,
                        "it " + change.kind().words.replace(" by", " ") + change.path(),
                        owner,
                        owner == null || isNear(state)));
            }
        }
        fields.retainAll(changes.stream().map(Changed::state).collect(toSet()));
        Predicate<Object> isMock = Mocks.staticDetector();
        for (String name : named) {
            ReflectionSupport.tryToLoadClass(name.isBlank() ? "?" : name)
                    .toOptional()
                    .filter(isMock)
                    .ifPresent(type -> changes.add(
                            0,
                            new Changed(
                                    null,
                                    "it left mockStatic(" + type.getSimpleName()
                                            + ".class) open; to cure that, close the mock",
                                    type,
                                    false)));
        }
        return changes;
    }

    public void putBack(Changed change) {
        WatchedState state = change.state();
        try {
            if (state == null) {
                Mocks.closeStatic(requireNonNull(change.owner()));
            } else if (state.sort == WatchedState.Sort.FIELD) {
                Optional.ofNullable(savedFields.get(state)).ifPresent(SavedField::restore);
            } else if (state.sort == WatchedState.Sort.GLOBAL) {
                globals.restore(state.key);
            } else {
                System.getProperties().compute(state.key, (key, unused) -> properties.get(key));
            }
        } catch (RuntimeException | LinkageError ignored) {
            // The victim then fails, and this is not named.
        }
    }

    private void look(@Nullable TestNode writer) {
        log.update();
        Snapshot.Reader shallow = new Snapshot.Reader(project, secrets);
        Snapshot.Reader deep = new Snapshot.Reader(withLibraries, secrets);
        ofJvm.addNewProperties(shallow);
        ofJvm.states.removeIf(state -> !state.look(shallow, writer));
        fields.removeIf(state -> !state.look(isNear(state) ? deep : shallow, writer));
    }

    /** Whether its class is the project's, or one that the tests' code names. */
    private boolean isNear(WatchedState state) {
        String owner = requireNonNull(state.field).getDeclaringClass().getName();
        return project.has(owner) || named.contains(owner) || named.contains(owner.replaceFirst("\\$.*", ""));
    }
}
