package dev.galilean.fields.detected;

import dev.galilean.fields.FieldCleanupExtension;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.extension.TestInstancePreDestroyCallback;

/**
 * The name under which release 0.2 offered {@link FieldCleanupExtension} to auto-detection. It stays for the filters
 * that include it. Only an annotation needs the other callbacks, and that registers the extension itself.
 */
public final class DetectedFieldCleanupExtension
        implements TestInstancePostProcessor,
                ExecutionCondition,
                BeforeAllCallback,
                BeforeEachCallback,
                TestInstancePreDestroyCallback {
    private final FieldCleanupExtension cleanup = new FieldCleanupExtension();

    public DetectedFieldCleanupExtension() {}

    @Override
    public void postProcessTestInstance(Object instance, ExtensionContext context) {
        cleanup.postProcessTestInstance(instance, context);
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return cleanup.evaluateExecutionCondition(context);
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        cleanup.beforeAll(context);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        cleanup.beforeEach(context);
    }

    @Override
    public void preDestroyTestInstance(ExtensionContext context) {
        cleanup.preDestroyTestInstance(context);
    }
}
