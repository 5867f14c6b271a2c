package dev.galilean.testkit;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Disables the second invocation of a template. */
public class SecondCaseOff implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return context.getUniqueId().endsWith(":#2]")
                ? ConditionEvaluationResult.disabled("the second case")
                : ConditionEvaluationResult.enabled("another");
    }
}
