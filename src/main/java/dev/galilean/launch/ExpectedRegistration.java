package dev.galilean.launch;

import dev.galilean.expected.ExpectedFailureExtension;
import dev.galilean.expected.launcher.Registration;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.Feature;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Tells the launcher's side of the file how the extensions are registered. */
final class ExpectedRegistration implements Registration {
    @Override
    public boolean isAskedFor(Settings settings) {
        return new AutoDetection(settings).isAskedFor(Feature.EXPECTED);
    }

    @Override
    public boolean asksCondition(Settings settings) {
        return new AutoDetection(settings).obstacle(Feature.EXPECTED).isEmpty()
                && !settings.namesClass(Settings.DEACTIVATE, ExpectedFailureExtension.class.getName());
    }

    @Override
    public String annotationsOn(TestIdentifier test, TestPlan plan) {
        return OtherEngines.annotationsOn(test, plan);
    }
}
