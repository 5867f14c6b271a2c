package dev.galilean.fields.detected;

import dev.galilean.fields.FieldCleanupExtension;
import dev.galilean.internal.junit.JUnitVersion;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.extension.TestInstancePreDestroyCallback;

/**
 * What auto-detection registers for field cleanup. {@link FieldCleanupExtension} implements a callback that JUnit 5.8
 * lacks, so merely loading it there would end the run. Only an annotation needs that callback and those around a body,
 * and it registers the extension itself.
 */
public final class DetectedFieldCleanupExtension
        implements TestInstancePostProcessor,
                ExecutionCondition,
                BeforeAllCallback,
                BeforeEachCallback,
                TestInstancePreDestroyCallback {
    private final @Nullable FieldCleanupExtension cleanup =
            JUnitVersion.isSupported() ? new FieldCleanupExtension() : null;

    public DetectedFieldCleanupExtension() {}

    @Override
    public void postProcessTestInstance(Object instance, ExtensionContext context) {
        if (cleanup != null) {
            cleanup.postProcessTestInstance(instance, context);
        }
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return cleanup == null
                ? ConditionEvaluationResult.enabled("JUnit is too old")
                : cleanup.evaluateExecutionCondition(context);
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        if (cleanup != null) {
            cleanup.beforeAll(context);
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        if (cleanup != null) {
            cleanup.beforeEach(context);
        }
    }

    @Override
    public void preDestroyTestInstance(ExtensionContext context) {
        if (cleanup != null) {
            cleanup.preDestroyTestInstance(context);
        }
    }
}
