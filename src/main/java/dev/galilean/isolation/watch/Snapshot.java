package dev.galilean.isolation.watch;

import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.state.Mocks;
import dev.galilean.internal.state.SavedField;
import dev.galilean.internal.text.Secrets;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a field holds at one moment, as numbers. It keeps none of the objects, and reads only so many. */
final class Snapshot {

    static final int WIDTH = 256;
    private static final int MOST_OBJECTS = 2000;
    private static final int LONGEST_KEY = 80;

    /**
     * What was found at one path, such as {@code .rates["EUR"]}.
     *
     * @param hash of all that it holds
     * @param ownHash of what has no path of its own
     * @param size -1 for anything but a collection, and 0 for null
     */
    record Value(long hash, long ownHash, int size, boolean isWeak) {
        static final Value NULL = new Value(0, 0, 0, false);
    }

    /** Takes the snapshots of one look. */
    record Reader(ProjectClasses project, Secrets secrets, Predicate<Object> isMock) {
        Reader(ProjectClasses project, Secrets secrets) {
            this(project, secrets, Mocks.detector());
        }

        /** Without a name it only finds the hash, which is faster. With one, each path starts with that name. */
        Snapshot read(@Nullable Object value, @Nullable String name) {
            Snapshot snapshot = new Snapshot(this);
            snapshot.hash = snapshot.read(value, name, 0);
            return snapshot;
        }
    }

    private final Reader reader;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private long hash;
    private int objects;

    private Snapshot(Reader reader) {
        this.reader = reader;
    }

    long hash() {
        return hash;
    }

    Map<String, Value> values() {
        return values;
    }

    private long read(@Nullable Object value, @Nullable String path, int depth) {
        if (value == null) {
            return note(path, Value.NULL);
        }
        long type = value.getClass().getName().hashCode();
        if (++objects > MOST_OBJECTS || (depth >= SavedField.DEPTH && !JdkValues.isPlain(value))) {
            return type;
        }
        if (JdkValues.mayBeMocked(value) && reader.isMock.test(value)) {
            return byIdentity(value, path);
        } else if (GuardedCollections.isOne(value)) {
            return GuardedCollections.copyOf(value, reader.isMock)
                    .map(copy -> copy.start() instanceof Map<?, ?> map
                            ? readEntries(map, copy.size(), path, depth)
                            : readItems((Collection<?>) copy.start(), copy.size(), path, depth))
                    .orElseGet(() -> byIdentity(value, path));
        } else if (JdkValues.isHolder(value)) {
            return read(JdkValues.content(value), path, depth + 1);
        } else if (value instanceof Object[] array) {
            return readItems(Arrays.asList(array), array.length, path, depth);
        } else if (JdkValues.isCollection(value)) {
            return value instanceof Map<?, ?> map
                    ? readEntries(map, map.size(), path, depth)
                    : readItems((Collection<?>) value, JdkValues.sizeOf((Collection<?>) value), path, depth);
        }
        List<Field> fields = JdkValues.isPlain(value) ? List.of() : reader.project.instanceFields(value.getClass());
        long own = mix(type, fields.isEmpty() || value instanceof Enum<?> ? JdkValues.hash(value) : 0);
        long all = own;
        for (Field field : fields) {
            all = mix(
                    all,
                    read(Members.read(field, value), path == null ? null : path + "." + field.getName(), depth + 1));
        }
        return note(path, new Value(all, own, -1, false));
    }

    private long readItems(Collection<?> items, int size, @Nullable String path, int depth) {
        long all = 0;
        int count = 0;
        for (Iterator<?> each = items.iterator(); count < WIDTH && each.hasNext(); count++) {
            all += mix(items instanceof Set<?> ? 0 : count, read(each.next(), null, depth + 1));
        }

        return note(path, new Value(mix(all, size), mix(all, size), size, false));
    }

    private long readEntries(Map<?, ?> map, int size, @Nullable String path, int depth) {
        long all = mix(0, size);
        long own = all;
        // An empty map may still have a huge table to go through.
        Iterator<? extends Map.Entry<?, ?>> each =
                size == 0 ? Collections.emptyIterator() : map.entrySet().iterator();
        for (int count = 0; count < WIDTH && each.hasNext(); count++) {
            Map.Entry<?, ?> entry = each.next();
            String below = path == null ? null : pathOf(entry.getKey(), path);
            long key = read(entry.getKey(), null, depth + 1);
            long both = mix(key, read(entry.getValue(), below, depth + 1));
            all += both;
            own += below == null ? both : key;
        }
        return note(path, new Value(all, own, size, map instanceof WeakHashMap<?, ?>));
    }

    /** Null for a key that cannot be shown. */
    private @Nullable String pathOf(@Nullable Object key, String map) {
        String text = key instanceof Enum<?> constant
                ? constant.name()
                : key != null && JdkValues.isPlain(key) ? key.toString() : null;
        if (text == null
                || text.length() > LONGEST_KEY
                || reader.secrets.isSecret(map)
                || !reader.secrets.mask(text, false).equals(text)) {
            return null;
        }
        return map + '[' + (key instanceof String ? '"' + text + '"' : text) + ']';
    }

    private long byIdentity(Object value, @Nullable String path) {
        return note(path, new Value(System.identityHashCode(value), System.identityHashCode(value), -1, false));
    }

    private long note(@Nullable String path, Value value) {
        if (path != null) {
            values.put(path, value);
        }
        return value.hash();
    }

    private static long mix(long one, long other) {
        long mixed = (one * 31 + other + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }
}
