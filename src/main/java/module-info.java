/**
 * Extensions for JUnit Jupiter: expected failure, conditional setup, failure details, field cleanup, isolation and
 * exception assertions. Start at {@link dev.galilean.Galilean}.
 *
 * @uses dev.galilean.details.ExceptionDescriber
 * @provides org.junit.jupiter.api.extension.Extension
 * @provides org.junit.platform.launcher.LauncherSessionListener
 * @provides org.junit.platform.launcher.PostDiscoveryFilter
 * @provides org.junit.platform.launcher.TestExecutionListener
 * @provides org.junit.platform.launcher.LauncherInterceptor
 */
module dev.galilean {
    requires transitive org.junit.jupiter.api;
    requires org.junit.platform.commons;
    requires org.junit.platform.launcher;
    // Not transitive: that would make every user's compiler ask for them.
    requires static org.assertj.core;
    requires static org.jspecify;
    // For heap dumps; without it, a leak is reported with no chain.
    requires static jdk.management;
    // For the owner of a lock, the count of started threads, and the list of initialized classes.
    requires static java.management;
    // For the levels of loggers
    requires static java.logging;
    // The JVM adds it for an agent.
    requires static java.instrument;

    exports dev.galilean;
    exports dev.galilean.details;
    exports dev.galilean.expected;
    exports dev.galilean.fields;
    exports dev.galilean.isolation;
    exports dev.galilean.setup;
    exports dev.galilean.thrown;
    exports dev.galilean.internal.agent to
            java.instrument;

    uses dev.galilean.details.ExceptionDescriber;
    // To see whether auto-detection would turn on another library's
    uses org.junit.jupiter.api.extension.Extension;

    provides org.junit.jupiter.api.extension.Extension with
            dev.galilean.expected.ExpectedFailureExtension,
            dev.galilean.setup.ConditionalSetupExtension,
            dev.galilean.details.FailureDetailsExtension,
            dev.galilean.fields.FieldCleanupExtension,
            dev.galilean.thrown.ExpectedExceptionExtension,
            dev.galilean.isolation.IsolationExtension;
    provides org.junit.platform.launcher.LauncherSessionListener with
            dev.galilean.launch.SessionListener;
    provides org.junit.platform.launcher.TestExecutionListener with
            dev.galilean.launch.OldLauncherListener;
    provides org.junit.platform.launcher.PostDiscoveryFilter with
            dev.galilean.expected.launcher.SkipFilter;
    provides org.junit.platform.launcher.LauncherInterceptor with
            dev.galilean.expected.launcher.ResultInterceptor;
}
