package dev.galilean.internal.state;

import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.LibraryObject;

/** Knows Mockito's mocks and spies, on which a call would be recorded, or would throw. */
public final class Mocks {
    private Mocks() {}

    public static boolean isOne(Object value) {
        if (value.getClass().getName().contains("$MockitoMock$")) {
            return true;
        }
        try {
            // Mockito puts this into the boot loader when it starts. To ask Mockito before that would start it.
            Class.forName("org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher", false, null);
            Class<?> mockito = Class.forName("org.mockito.Mockito", false, Settings.classLoader());
            return !(value instanceof Class<?>)
                    && new LibraryObject(mockito)
                            .call("mockingDetails", value)
                            .call("isMock")
                            .as(Boolean.class);
        } catch (ClassNotFoundException notInUse) {
            return false;
        }
    }
}
