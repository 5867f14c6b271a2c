package dev.galilean.expected.launcher;

import dev.galilean.expected.UnexpectedPassError;
import dev.galilean.expected.match.Bookkeeper;
import dev.galilean.expected.match.Expectations;
import dev.galilean.expected.match.Matches;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.OwnFrames;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.junit.UniqueIds;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.session.Session;
import java.lang.reflect.Constructor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * The part of a test plan that has one set of settings: a {@code @Suite}, or all that is in none.
 *
 * @param results null if there is no file, no disabled tests are tried, and no results leave the JVM
 */
record PlanScope(
        TestPlan plan,
        Registration registration,
        @Nullable MisuseException badSetting,
        @Nullable PlanResults results,
        @Nullable PlanSkips skips) {
    /** Takes the tests that are to be skipped away from their engines. */
    static PlanScope start(
            TestPlan plan,
            @Nullable TestIdentifier suite,
            Session session,
            Node.Tree tree,
            Registration registration,
            boolean canReplace) {
        Settings settings = suite == null
                ? PlanNodes.settings(plan.getConfigurationParameters(), session)
                : PlanNodes.settings(suite, plan, session);
        if (!registration.isAskedFor(settings)) {
            return new PlanScope(plan, registration, null, null, null);
        }
        try {
            Expectations expectations = Expectations.of(session, settings, PlanScope::unexpectedPassError);
            if (expectations.files().isEmpty()
                    && !expectations.triesDisabled()
                    && !expectations.filesAndResults().wantsAllResults()) {
                return new PlanScope(plan, registration, null, null, null);
            }
            if (suite == null && settings.asksForInterceptors() && !canReplace) {
                session.messages()
                        .warn(Settings.INTERCEPTORS
                                + " is on, but this launcher did not let Galilean in, so a failure that no extension sees stays red."
                                + " Set it as a system property or in junit-platform.properties, not in a request.");
            }
            if (expectations.mode().rewritesFile()) {
                expectations.filesAndResults().discoverWith(new TestDiscovery());
            }
            PlanSkips skips = new PlanSkips(expectations, plan, tree, registration.asksCondition(settings));
            skips.takeFrom(suite);
            return new PlanScope(
                    plan, registration, null, new PlanResults(expectations, plan, tree, canReplace), skips);
        } catch (MisuseException badSetting) {
            return new PlanScope(plan, registration, badSetting, null, null);
        } catch (RuntimeException | LinkageError fault) {
            // JUnit would only log it, and nothing would be counted or recorded.
            session.messages()
                    .failAtEnd(new IllegalStateException("Galilean cannot follow the results of this run", fault));
            return new PlanScope(plan, registration, null, null, null);
        }
    }

    /** What a node has really come to; null for a pass. */
    @Nullable
    Throwable finished(TestIdentifier node, @Nullable Matches opened, @Nullable Throwable reported) {
        Throwable toReport =
                node.isTest() && !(reported instanceof MisuseException) ? withMisuse(node, reported) : reported;
        if (results == null && opened != null) {
            new Bookkeeper(opened.rules()).enter(opened, toReport);
        }
        return results == null ? toReport : results.finished(node, opened, toReport);
    }

    /** A test fails for a bad setting, or for an annotation that no extension can carry out. */
    private @Nullable Throwable withMisuse(TestIdentifier node, @Nullable Throwable reported) {
        String annotations = UniqueIds.isJupiter(node.getUniqueId()) ? "" : registration.annotationsOn(node, plan);
        if (badSetting == null && annotations.isEmpty()) {
            return reported;
        }
        MisuseException misuse = badSetting != null
                ? badSetting.copy()
                : new MisuseException(
                        annotations + " on " + PlanNodes.name(node, plan),
                        "only Jupiter runs extensions, so it can have no effect",
                        "Move the test to Jupiter, or list it in the expected-failures file.");
        Optional.ofNullable(reported).ifPresent(misuse::addSuppressed);
        TestSource source = node.getSource().orElse(null);
        return OwnFrames.hide(
                misuse,
                PlanNodes.classOf(source),
                source instanceof MethodSource method ? method.getMethodName() : null);
    }

    /** Its constructor is no public API. */
    private static AssertionError unexpectedPassError(String message) {
        try {
            Constructor<UnexpectedPassError> constructor =
                    UnexpectedPassError.class.getDeclaredConstructor(String.class);
            constructor.setAccessible(true);
            AssertionError error = constructor.newInstance(message);
            // Its trace is to start here, and not in the reflection.
            error.fillInStackTrace();
            return error;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Galilean's jar is damaged", e);
        }
    }
}
