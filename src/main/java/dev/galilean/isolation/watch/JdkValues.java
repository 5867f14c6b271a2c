package dev.galilean.isolation.watch;

import java.io.File;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Set;
import java.util.Stack;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.Vector;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Reads the JDK's objects, as far as that can run none of a user's code. So no subclass or view is read. */
final class JdkValues {
    private static final int LONGEST_ARRAY = 4096;

    private static final Set<Class<?>> PLAIN = Set.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            BigDecimal.class,
            Locale.class,
            UUID.class,
            URI.class,
            File.class,
            Date.class,
            Duration.class,
            Instant.class,
            LocalDate.class,
            LocalDateTime.class,
            ZonedDateTime.class);

    private static final Set<Class<?>> CHANGEABLE = Set.of(
            ArrayList.class,
            LinkedList.class,
            ArrayDeque.class,
            Vector.class,
            Stack.class,
            PriorityQueue.class,
            HashSet.class,
            LinkedHashSet.class,
            HashMap.class,
            LinkedHashMap.class,
            TreeMap.class,
            EnumMap.class,
            IdentityHashMap.class,
            WeakHashMap.class,
            Hashtable.class,
            Properties.class,
            ConcurrentHashMap.class,
            ConcurrentHashMap.KeySetView.class,
            ConcurrentSkipListMap.class,
            CopyOnWriteArrayList.class,
            CopyOnWriteArraySet.class,
            ConcurrentLinkedQueue.class,
            ConcurrentLinkedDeque.class,
            LinkedBlockingQueue.class,
            ArrayBlockingQueue.class);

    private static final Set<Class<?>> HOLDERS = Set.of(
            ThreadLocal.class,
            InheritableThreadLocal.class,
            AtomicReference.class,
            AtomicBoolean.class,
            AtomicInteger.class,
            AtomicLong.class);

    private JdkValues() {}

    /** Whether its own {@code hashCode} and {@code toString} are safe to call. */
    static boolean isPlain(Object value) {
        return PLAIN.contains(value.getClass());
    }

    static boolean isCollection(Object value) {
        return CHANGEABLE.contains(value.getClass())
                || isWholeTreeSet(value)
                || ((value instanceof Collection<?> || value instanceof Map<?, ?>)
                        && value.getClass().getClassLoader() == null
                        && (value instanceof EnumSet<?>
                                || value.getClass().getName().startsWith("java.util.ImmutableCollections$")
                                || value.getClass().getName().equals("java.util.Arrays$ArrayList")));
    }

    static boolean isHolder(Object value) {
        return HOLDERS.contains(value.getClass());
    }

    static @Nullable Object content(Object holder) {
        if (holder instanceof ThreadLocal<?> local) {
            return local.get();
        } else if (holder instanceof AtomicReference<?> reference) {
            return reference.get();
        }
        return holder instanceof AtomicBoolean flag ? (Object) flag.get() : (Object) ((Number) holder).longValue();
    }

    /** For two of the queues, counting would take as long as reading all elements, so it stops where that does. */
    static int sizeOf(Collection<?> collection) {
        return collection instanceof ConcurrentLinkedQueue<?> || collection instanceof ConcurrentLinkedDeque<?>
                ? (int) collection.stream().limit(Snapshot.WIDTH).count()
                : collection.size();
    }

    /** Whether it is of a class whose methods are called here, and of which Mockito makes mocks without a subclass. */
    static boolean mayBeMocked(Object value) {
        return value.getClass().getClassLoader() == null
                && !(value instanceof String
                        || value instanceof Integer
                        || value instanceof Long
                        || value.getClass().isArray());
    }

    /** To read a view of a sorted set would call a user's {@code compareTo}. Only a view compares before it looks into its map. */
    private static boolean isWholeTreeSet(Object value) {
        if (value.getClass() != TreeSet.class) {
            return false;
        }
        AtomicBoolean isView = new AtomicBoolean();
        Comparable<Object> probe = other -> {
            isView.set(StackWalker.getInstance()
                    .walk(frames -> frames.limit(6)
                            .anyMatch(frame -> frame.getClassName().endsWith("SubMap"))));
            throw new CancellationException();
        };
        try {
            return ((TreeSet<?>) value).comparator() != null || !((TreeSet<?>) value).contains(probe);
        } catch (CancellationException compared) {
            return !isView.get();
        }
    }

    /** For an object that is not looked into: by its value where that is safe, else by its identity. */
    static int hash(Object value) {
        if (isPlain(value)) {
            return value.hashCode();
        } else if (value instanceof TimeZone zone && zone.getClass().getClassLoader() == null) {
            return zone.getID().hashCode();
        } else if (value instanceof StringBuilder text) {
            return text.length();
        }
        boolean isShortArray = value.getClass().isArray()
                && value.getClass().getComponentType().isPrimitive()
                && Array.getLength(value) <= LONGEST_ARRAY;
        return isShortArray ? Arrays.deepHashCode(new Object[] {value}) : System.identityHashCode(value);
    }
}
