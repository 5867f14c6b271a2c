package dev.galilean.internal.state;

import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Members;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Timer;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ModifierSupport;

/** What a field holds at one moment, and the way back to that. */
@SuppressWarnings("ReferenceEquality")
public final class SavedField {
    /** As deep as the search for polluters reads. */
    public static final int DEPTH = 4;

    private static final List<Class<?>> RESOURCES =
            List.of(AutoCloseable.class, Thread.class, Executor.class, Timer.class, Future.class, Process.class);

    private final Field field;
    private final @Nullable Object instance;
    private final boolean isDeep;
    private final List<Runnable> contents = new ArrayList<>(0);
    private @Nullable Object value;

    /**
     * Saves it.
     *
     * @param isDeep whether to save the project's own objects in it too, and not only one level of the JDK's
     * @param copied the objects that other fields have saved, which this one leaves to them
     */
    public SavedField(Field field, @Nullable Object instance, boolean isDeep, Set<Object> copied) {
        this.field = field;
        this.instance = instance;
        this.isDeep = isDeep;
        this.value = read();
        copy(value, 0, copied);
    }

    public Field field() {
        return field;
    }

    public @Nullable Object read() {
        return Members.read(field, instance);
    }

    public boolean canRestore() {
        return ModifierSupport.isNotFinal(field) || !contents.isEmpty();
    }

    /** Takes over what has been done to the field since it held this. */
    public void keepChangesSince(@Nullable Object earlier) {
        Object now = read();
        value = (field.getType().isPrimitive() ? Objects.equals(now, earlier) : now == earlier) ? value : now;
        if (value == now) {
            contents.clear();
            copy(value, 0, Members.identitySet());
        }
    }

    public void restore() {
        if (ModifierSupport.isNotFinal(field)) {
            Members.write(field, instance, value);
        }
        contents.forEach(Runnable::run);
    }

    private void copy(@Nullable Object object, int depth, Set<Object> copied) {
        if (object == null || depth >= DEPTH || !copied.add(object)) {
            return;
        }
        List<Field> fields = isDeep ? ownFields(object) : List.of();
        if (!fields.isEmpty() && holdsAResource(object, 0, Members.identitySet())) {
            return;
        }
        Optional<Runnable> ofJdk = Contents.copy(object);
        ofJdk.filter(unused -> !object.getClass()
                        .getName()
                        .matches("java\\.util\\.(Immutable|Collections\\$(Unmodifiable|Empty|Singleton)).*"))
                .ifPresent(contents::add);
        Map<Field, @Nullable Object> values = new HashMap<>();
        fields.stream()
                .filter(each -> ModifierSupport.isNotFinal(each) && !isKept(each))
                .forEach(each -> values.put(each, Members.read(each, object)));
        if (!values.isEmpty()) {
            contents.add(() -> {
                // The test may have given it one.
                if (!holdsAResource(object, 0, Members.identitySet())) {
                    values.forEach((each, saved) -> Members.write(each, object, saved));
                }
            });
        }
        if (isDeep) {
            Stream.concat(
                            fields.stream().filter(each -> !isKept(each)).map(each -> Members.read(each, object)),
                            ofJdk.stream().flatMap(unused -> Contents.items(object)))
                    .forEach(inner -> copy(inner, depth + 1, copied));
        }
    }

    /** To put back a part of such an object would leave it at odds with its connection or its thread. */
    private boolean holdsAResource(@Nullable Object object, int depth, Set<Object> seen) {
        return object != null
                && depth <= DEPTH
                && seen.add(object)
                && (isResource(object.getClass())
                        || ownFields(object).stream()
                                .anyMatch(each -> isResource(each.getType())
                                        || holdsAResource(Members.read(each, object), depth + 1, seen))
                        || (Contents.copy(object).isPresent()
                                && Contents.items(object).anyMatch(item -> holdsAResource(item, depth + 1, seen))));
    }

    /** None for a mock, and for an object of a library other than the one that the field is in. */
    private List<Field> ownFields(Object object) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> type = object.getClass(); type != null && isOwn(type); type = type.getSuperclass()) {
            Members.fields(type).stream()
                    .filter(each -> ModifierSupport.isNotStatic(each) && !each.isSynthetic() && Members.isOpen(each))
                    .forEach(fields::add);
        }
        return fields.isEmpty() || Mocks.isOne(object) ? List.of() : fields;
    }

    private boolean isOwn(Class<?> type) {
        String origin = Origins.of(type);
        return !origin.isEmpty()
                && !type.isHidden()
                && (Origins.isBuiltHere(origin) || origin.equals(Origins.of(field.getDeclaringClass())));
    }

    private static boolean isResource(Class<?> type) {
        return RESOURCES.stream().anyMatch(resource -> resource.isAssignableFrom(type));
    }

    /** Whether it has {@code @Keep}. */
    public static boolean isKept(Field field) {
        return Annotations.marked(field, KeepsField.class).isPresent();
    }
}
