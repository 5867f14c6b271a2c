package dev.galilean.internal.reflect;

import dev.galilean.internal.junit.Contexts;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Which features the code of a test or a container refers to. Most refer to none. */
public final class FeatureUse {
    // Several callbacks in a row ask about one context. Weak, so that it keeps no finished test alive.
    private static volatile WeakReference<@Nullable FeatureUse> latest = new WeakReference<>(null);

    private final ExtensionContext context;
    private final List<Class<?>> classes;
    private final int byClasses;
    private final int byMethod;

    private FeatureUse(ExtensionContext context) {
        Method method = context.getTestMethod().orElse(null);
        this.context = context;
        this.classes = Contexts.classes(context);
        this.byClasses = TestScope.features(classes);
        this.byMethod = method == null ? 0 : Annotations.features(method);
    }

    public static FeatureUse of(ExtensionContext context) {
        FeatureUse use = latest.get();
        if (use == null || use.context != context) {
            use = new FeatureUse(context);
            latest = new WeakReference<>(use);
        }
        return use;
    }

    /** The run-time test classes around the context, outermost first. */
    public List<Class<?>> classes() {
        return classes;
    }

    /** The features that the method or its classes refer to, as bits. */
    public int features() {
        return byClasses | byMethod;
    }

    /** Whether any of the classes, or a member of theirs other than a test, refers to the feature. */
    public boolean byClasses(Feature feature) {
        return (byClasses & feature.bit()) != 0;
    }

    /** Whether there is a test method, and it has an annotation of the feature. */
    public boolean byMethod(Feature feature) {
        return (byMethod & feature.bit()) != 0;
    }
}
