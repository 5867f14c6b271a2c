package dev.galilean.fields.heap;

import java.util.HashSet;
import java.util.Set;

/**
 * Tells the classes at whose static fields a chain may start. A dump does not say which classes could be unloaded, and
 * that of JDK 17 calls each of them a root.
 */
final class LastingClasses {
    private static final int MOST_PARENTS = 100;

    private final Heap heap;
    // The loaders that are looked for, or that have defined a class which is.
    private final Set<Long> leaked = new HashSet<>();

    LastingClasses(Heap heap, Set<Long> targets) {
        this.heap = heap;
        for (long id : targets) {
            long place = heap.objects.placeOf(id);
            boolean isClass = place != IdTable.ABSENT && heap.tag(place) == Hprof.CLASS;
            long loader = isClass ? heap.objects.placeOf(heap.loaderOf(place)) : place;
            if (heap.isA(loader, "java.lang.ClassLoader")
                    && !heap.isA(loader, "jdk.internal.loader.BuiltinClassLoader")) {
                leaked.add(loader);
            }
        }
    }

    /** The classes of a leaked loader, and of the loaders below it, live only because something else holds them. */
    boolean has(long classPlace) {
        long loader = leaked.isEmpty() ? IdTable.ABSENT : heap.objects.placeOf(heap.loaderOf(classPlace));
        for (int i = 0; i < MOST_PARENTS && loader != IdTable.ABSENT; i++, loader = heap.object(loader, "parent")) {
            if (leaked.contains(loader)) {
                return false;
            }
        }
        // So do the classes that the JDK makes for method handles.
        return leaked.isEmpty() || !heap.className(classPlace).startsWith("java.lang.invoke.LambdaForm$");
    }
}
