package dev.galilean.details.values;

import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.state.Mocks;
import dev.galilean.internal.state.Origins;
import dev.galilean.internal.text.Names;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.time.temporal.TemporalAccessor;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies any value into plain lists, sets, maps and {@link Fields}, which can be shown and compared without I/O or lazy loading.
 * It calls no getter and no {@code equals}, and a {@code toString} only if all that the object holds is harmless.
 */
public final class InertCopy {
    /** What stands for an object that says nothing, or that may do work if it is asked. */
    public static final Word HIDDEN = new Word("(not shown)");

    private static final Word CUT = new Word("...");
    private static final int DEEPEST = 30;
    private static final int ITEMS_FOR_AN_OBJECT = 50;
    private static final Pattern CONTAINERS = Pattern.compile(
            "(?:java|com\\.google\\.common\\.collect|kotlin\\.collections|org\\.hibernate\\.collection)\\..*");

    /** What is shown as it is, without quotes. */
    public record Word(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    /**
     * A record, or an object of the project.
     *
     * @param self the object, if it may be shown by its own {@code toString}
     */
    public record Fields(
            String type,
            Map<String, @Nullable Object> values,
            @Nullable Object self) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Fields fields && type.equals(fields.type) && values.equals(fields.values);
        }

        @Override
        public int hashCode() {
            return values.hashCode();
        }
    }

    private final Set<Object> enclosing = Members.identitySet();
    private final Predicate<Object> isMock = Mocks.detector();
    private int objectsLeft;
    private int itemsLeft;
    // How many things it has met that a toString had better not touch
    private int hazards;
    private boolean isWhole = true;

    /** Takes how many objects it may read in all. */
    public InertCopy(int objects) {
        objectsLeft = objects;
        itemsLeft = ITEMS_FOR_AN_OBJECT * objects;
    }

    /** Whether it would show more than an identity hash. */
    public static boolean saysSomething(Object value) {
        return value.getClass().isArray() || value instanceof Collection<?> || hasOwnText(value);
    }

    /** Whether all its copies have all of their originals. */
    public boolean isWhole() {
        return isWhole;
    }

    public @Nullable Object of(@Nullable Object value) {
        if (value == null || value instanceof Enum<?> || isPlain(value)) {
            return value;
        } else if (objectsLeft <= 0 || enclosing.size() == DEEPEST) {
            isWhole = false;
            return hazard(CUT);
        } else if (!enclosing.add(value)) {
            return hazard(new Word("(cycle)"));
        }
        objectsLeft--;
        try {
            return copy(value);
        } catch (RuntimeException | LinkageError | StackOverflowError fault) {
            isWhole = false;
            return hazard(new Word("(threw " + Names.of(fault.getClass()) + ")"));
        } finally {
            enclosing.remove(value);
        }
    }

    private @Nullable Object copy(Object value) {
        Class<?> type = value.getClass();
        LibraryObject known = new LibraryObject(value);
        if (type.isArray()) {
            return items(
                    new AbstractList<@Nullable Object>() {
                        @Override
                        public @Nullable Object get(int index) {
                            return Array.get(value, index);
                        }

                        @Override
                        public int size() {
                            return Array.getLength(value);
                        }
                    },
                    new ArrayList<>());
        } else if (type.getName().startsWith("java.")) {
            return ofTheJdk(value);
        } else if (type.isHidden() || isMock.test(value)) {
            return HIDDEN;
        } else if (type.getName().contains("$HibernateProxy")) {
            LibraryObject lazy = known.call("getHibernateLazyInitializer");
            return lazy.call("isUninitialized").as(Boolean.class)
                    ? notLoaded()
                    : of(lazy.call("getImplementation").value());
        } else if (type.getName().startsWith("org.hibernate.")
                && known.has("wasInitialized")
                && !known.call("wasInitialized").as(Boolean.class)) {
            return notLoaded();
        } else if (Proxy.isProxyClass(type) || type.getName().matches(".*(?:\\$\\$|_ClientProxy).*")) {
            return hazard(HIDDEN);
        } else if (value instanceof Collection<?> || value instanceof Map<?, ?>) {
            return isPlainContainer(value) ? ofContainer(value) : hazard(HIDDEN);
        } else if (type.getModule().getLayer() == ModuleLayer.boot()
                && type.getModule().getName().matches("(?:java|jdk)\\..*")) {
            return ofTheJdk(value);
        }
        boolean hasFields = type.isRecord() || Origins.isOfTheProject(type);
        if (!hasFields && !hasOwnText(value)) {
            return HIDDEN;
        }
        int before = hazards;
        Map<String, @Nullable Object> fields = fields(value);
        boolean showsItself = hazards == before && (type.isRecord() ? OwnText.isWrittenFor(value) : hasOwnText(value));
        return hasFields
                ? new Fields(Names.of(type), fields, showsItself ? value : null)
                : showsItself ? word(value) : HIDDEN;
    }

    private @Nullable Object ofTheJdk(Object value) {
        if (value instanceof Collection<?> || value instanceof Map<?, ?>) {
            Object inner = value.getClass().getName().matches("java\\.util\\.Collections\\$(?:Unmod|Synch|Check).*")
                    ? wrappedBy(value)
                    : null;
            return inner == null ? ofContainer(value) : of(inner);
        } else if (value instanceof Optional<?> optional) {
            return optional.isEmpty()
                    ? word(value)
                    : new Fields("Optional", Collections.singletonMap("", of(optional.get())), null);
        } else if (value instanceof AtomicReference<?> reference) {
            return of(reference.get());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return Collections.singletonMap(of(entry.getKey()), of(entry.getValue()));
        }
        return value instanceof CharSequence ? value.toString() : hasOwnText(value) ? word(value) : HIDDEN;
    }

    private Object ofContainer(Object value) {
        if (value instanceof Collection<?> items) {
            return items(items, value instanceof Set<?> ? new LinkedHashSet<>() : new ArrayList<>());
        }
        Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
            if (itemsLeft-- <= 0) {
                isWhole = false;
                copy.put(hazard(CUT), CUT);
                break;
            }
            copy.put(of(entry.getKey()), of(entry.getValue()));
        }
        return copy;
    }

    private Object items(Collection<?> items, Collection<@Nullable Object> copy) {
        for (Object item : items) {
            if (itemsLeft-- <= 0) {
                isWhole = false;
                copy.add(hazard(CUT));
                break;
            }
            copy.add(of(item));
        }
        return copy;
    }

    /** Those of the superclass first. */
    private Map<String, @Nullable Object> fields(Object value) {
        Deque<Class<?>> types = new ArrayDeque<>();
        for (Class<?> type = value.getClass();
                type != null && !type.getName().startsWith("java.");
                type = type.getSuperclass()) {
            types.addFirst(type);
        }
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (Class<?> type : types) {
            for (Field field : Members.fields(type)) {
                // Hibernate can change an entity's class so that its own methods load what they read.
                if (field.getName().startsWith("$$_hibernate") || !Members.isOpen(field)) {
                    hazards++;
                } else if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    fields.put(field.getName(), of(Members.read(field, value)));
                }
            }
        }
        return fields;
    }

    /** What {@code unmodifiableList} and its like stand before may be lazy. Only serialization shows it; null if that does not. */
    private static @Nullable Object wrappedBy(Object wrapper) {
        List<Object> inner = new ArrayList<>();
        try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream()) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected @Nullable Object replaceObject(Object part) {
                boolean isWrapper = part.getClass().getName().startsWith("java.util.Collections$") && inner.isEmpty();
                inner.addAll(isWrapper || part instanceof Class<?> ? List.of() : List.of(part));
                return isWrapper ? part : null;
            }
        }) {
            out.writeObject(wrapper);
        } catch (IOException notSerializable) {
            return null;
        }
        return inner.stream()
                .filter(part -> !part.getClass().getName().startsWith("java.")
                        && (part instanceof Collection<?> || part instanceof Map<?, ?>))
                .findFirst()
                .orElse(null);
    }

    /** A subclass of the JDK's is one, unless it has its own way to the items. */
    private static boolean isPlainContainer(Object value) {
        return Stream.of(value.getClass().getMethods())
                        .filter(method ->
                                List.of("iterator", "entrySet", "size").contains(method.getName())
                                        && method.getParameterCount() == 0)
                        .allMatch(method -> CONTAINERS
                                .matcher(method.getDeclaringClass().getName())
                                .matches())
                || value.getClass().getName().matches("org\\.springframework\\.util\\.Linked\\w+Map");
    }

    /** A URL is left out, since it asks the network whether it equals another. */
    private static boolean isPlain(Object value) {
        return value instanceof String
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof Class<?>
                || ((value instanceof Number || value instanceof TemporalAccessor || value instanceof UUID)
                        && value.getClass().getClassLoader() == null
                        && !value.getClass().getName().contains(".atomic."));
    }

    private static boolean hasOwnText(Object value) {
        try {
            return value.getClass().getMethod("toString").getDeclaringClass() != Object.class;
        } catch (NoSuchMethodException | LinkageError unknown) {
            return false;
        }
    }

    private static Word word(Object value) {
        return new Word(String.valueOf(value));
    }

    private Word notLoaded() {
        return hazard(new Word("(not loaded)"));
    }

    private Word hazard(Word shown) {
        hazards++;
        return shown;
    }
}
