package dev.galilean.internal.session;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.SecondCopyTypes;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.text.Names;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Says when this copy of Galilean must keep out of a run, because another copy is in charge. */
public final class SecondCopy {
    private static final boolean SHADOWED =
            SecondCopyTypes.seenBy(ExtensionContext.class.getClassLoader(), SecondCopy.class) != SecondCopy.class;

    private SecondCopy() {}

    /** The copy that the launcher has found keeps the summary and the file, so it does all the work. */
    public static boolean standsBy() {
        return SHADOWED && !OpenSessions.isAnyOpen();
    }

    /** Fails a test for which this copy stands by, unless the copy in charge has taken the feature on. */
    public static void requireOtherCopy(Feature feature, Extension extension, ExtensionContext test) {

        if (!(Stores.of(test).get(Stores.TEST_RUN) instanceof IntSupplier registered)) {
            throw new MisuseException(
                    "Galilean on " + Names.of(test.getRequiredTestClass()),
                    "its jar is loaded twice, and the copy that JUnit's launcher knows is not registered for this test",
                    "Set junit.jupiter.extensions.autodetection.enabled=true. Under Quarkus you can instead add"
                            + " quarkus.class-loading.parent-first-artifacts=dev.galilean:galilean to application.properties.");
        }
        if ((TestScope.features(test) & feature.bit() & ~registered.getAsInt()) != 0) {
            throw new MisuseException(
                    extension.getClass().getSimpleName() + " on " + Names.of(test.getRequiredTestClass()),
                    "Galilean's jar is loaded twice, and the copy that JUnit's launcher knows is registered without this feature",
                    "Let the filters on auto-detection take dev.galilean.*.");
        }
    }
}
