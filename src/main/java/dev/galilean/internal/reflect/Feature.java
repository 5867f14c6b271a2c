package dev.galilean.internal.reflect;

import java.lang.reflect.Modifier;

/** The features of Galilean, in the order in which they get their say on a test's outcome. */
public enum Feature {
    THROWN("dev.galilean.thrown", "ExpectedExceptionExtension"),
    ISOLATION("dev.galilean.isolation", "IsolationExtension"),
    EXPECTED("dev.galilean.expected", "ExpectedFailureExtension"),
    SETUP("dev.galilean.setup", "ConditionalSetupExtension"),
    DETAILS("dev.galilean.details", "FailureDetailsExtension"),
    FIELDS("dev.galilean.fields", "FieldCleanupExtension");

    private final String packageName;
    private final String extension;

    Feature(String packageName, String extension) {
        this.packageName = packageName;
        this.extension = extension;
    }

    /** The feature that has this type in its public API, as a set of {@link #bit() bits}: one or none. */
    public static int owning(Class<?> type) {
        if (type.getName().startsWith("dev.galilean.") && Modifier.isPublic(type.getModifiers())) {
            for (Feature feature : values()) {
                if (feature.packageName.equals(type.getPackageName())) {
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

    public String packageName() {
        return packageName;
    }

    public String extension() {
        return extension;
    }

    /** The full name of its extension. */
    public String extensionClass() {
        return packageName + "." + extension;
    }

    /** Whether this is the key of one of its settings. */
    public boolean hasSetting(String key) {
        return key.startsWith(packageName.substring("dev.".length()) + ".");
    }
}
