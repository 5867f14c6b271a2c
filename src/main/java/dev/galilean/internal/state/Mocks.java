package dev.galilean.internal.state;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.LibraryObject;
import java.util.function.Predicate;

/** Knows Mockito's mocks and spies, on which a call would be recorded, or would throw. */
public final class Mocks {
    private Mocks() {}

    public static boolean isOne(Object value) {
        return detector().test(value);
    }

    /** Whether a class has an open {@code mockStatic} on this thread. */
    public static Predicate<Object> staticDetector() {
        LibraryObject mockito = mockito();
        return type -> !mockito.isNull()
                && mockito.call("mockingDetails", type).call("isMock").as(Boolean.class);
    }

    public static void closeStatic(Class<?> type) {
        mockito().call("framework").call("clearInlineMock", type);
    }

    /** For many objects in a row, between which Mockito does not start. */
    public static Predicate<Object> detector() {
        Predicate<Object> isSubclassed = value -> value.getClass().getName().contains("$MockitoMock$");
        LibraryObject mockito = mockito();
        return mockito.isNull()
                ? isSubclassed
                : isSubclassed.or(value -> !(value instanceof Class<?>)
                        && mockito.call("mockingDetails", value).call("isMock").as(Boolean.class));
    }

    /** Null until it has started. */
    private static LibraryObject mockito() {
        try {
            // Mockito puts this into the boot loader when it starts. To ask Mockito before that would start it.
            Class.forName("org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher", false, null);
            return new LibraryObject(Class.forName("org.mockito.Mockito", false, Settings.classLoader()));
        } catch (ClassNotFoundException notInUse) {
            return new LibraryObject(null);
        }
    }
}
