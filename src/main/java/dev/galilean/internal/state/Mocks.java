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

    /** For many objects in a row, between which Mockito does not start. */
    public static Predicate<Object> detector() {
        Predicate<Object> isSubclassed = value -> value.getClass().getName().contains("$MockitoMock$");
        try {
            // Mockito puts this into the boot loader when it starts. To ask Mockito before that would start it.
            Class.forName("org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher", false, null);
            LibraryObject mockito =
                    new LibraryObject(Class.forName("org.mockito.Mockito", false, Settings.classLoader()));
            return isSubclassed.or(value -> !(value instanceof Class<?>)
                    && mockito.call("mockingDetails", value).call("isMock").as(Boolean.class));
        } catch (ClassNotFoundException notInUse) {
            return isSubclassed;
        }
    }
}
