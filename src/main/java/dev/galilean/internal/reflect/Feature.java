package dev.galilean.internal.reflect;

import java.lang.reflect.Modifier;
import java.util.Locale;

/** The features of Galilean, in the order in which they get their say on a test's outcome. */
public enum Feature {
    THROWN,
    ISOLATION,
    EXPECTED,
    SETUP,
    DETAILS,
    FIELDS;

    /** Not a feature, but a bit among theirs: some annotation has aliases, which are to be checked. */
    public static final int ALIASES = 1 << 30;

    private static final String ROOT = "dev.galilean.";

    // Each is named after its package. Only a name holds for a second copy of the jar too.
    private final String word = name().toLowerCase(Locale.ROOT);

    /** The feature that has this type in its public API, as a set of {@link #bit() bits}: one or none. */
    public static int owning(Class<?> type) {
        if (type.getName().startsWith(ROOT) && Modifier.isPublic(type.getModifiers())) {
            for (Feature feature : values()) {
                if (type.getPackageName().equals(ROOT + feature.word)) {
                    return feature.bit();
                }
            }
        }
        return 0;
    }

    /** Whether the type is part of a feature's public API. */
    public static boolean owns(Class<?> type) {
        return owning(type) != 0;
    }

    @SuppressWarnings("EnumOrdinal") // A second copy of the jar can read a set of features only as an int.
    public int bit() {
        return 1 << ordinal();
    }

    public boolean isIn(int features) {
        return (features & bit()) != 0;
    }

    /** Whether this is the key of one of its settings. */
    public boolean hasSetting(String key) {
        return key.startsWith("galilean." + word + ".");
    }
}
