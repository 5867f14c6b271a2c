package dev.galilean.details;

import dev.galilean.details.output.HeldOutput;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.SecretArguments;
import dev.galilean.internal.testrun.ParameterClaims;
import dev.galilean.internal.testrun.Participant;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.testrun.Timeouts;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/** Failure details' part in one test: it keeps what the test says of itself, and describes each failure. */
record DescribedTest(
        TestRun testRun, DetailsSettings settings, Options options, Facts added, List<Description> descriptions)
        implements Participant, ParameterClaims.Source, TestRun.MethodWatcher {
    static DescribedTest join(TestRun testRun) {
        DetailsSettings settings = DetailsSettings.of(testRun.engineRun());

        Options options = settings.enabled() && testRun.uses(Feature.DETAILS)
                ? Options.ofTest(testRun.scope(), testRun.engineRun())
                : Options.NONE;
        DescribedTest test = new DescribedTest(testRun, settings, options, new Facts(), new CopyOnWriteArrayList<>());
        // A step may be a method of any class.
        if (settings.enabled() && (testRun.uses(Feature.SETUP) || !Timeouts.areAbsent(testRun))) {
            TimeoutWatch.noteStart(testRun.context());
            testRun.watchMethods(test);
        }
        testRun.onLetGo(test.added::letGo);
        // Only a failure that has been taken over can be wrapped.
        if (settings.enabled() && (options.inMessage() || settings.inMessage())) {
            testRun.softFailures().want();
        }
        return test;
    }

    @Override
    public Participant forDynamicTest(TestRun dynamicTest) {
        return new DescribedTest(dynamicTest, settings, options, added.copy(), new CopyOnWriteArrayList<>());
    }

    @Override
    public Object resolve(Parameter parameter) {
        return new Details() {
            @Override
            public Details add(String key, @Nullable Object value) {
                return addLazily(key, new Facts.Given(value));
            }

            @Override
            public Details addLazily(String key, Supplier<?> value) {
                TestRun test = testRun.current();
                if (test != null) {
                    ((DescribedTest) test.participants().of(Feature.DETAILS)).take(key, value);
                } else {
                    testRun.session()
                            .messages()
                            .warn(
                                    "Details for " + Names.of(testRun.scope().method())
                                            + " were dropped, because they came from a thread whose dynamic test is not known. Add them on the test's own thread.");
                }
                return this;
            }
        };
    }

    @Override
    public <T> Invocation<T> around(Invocation<T> invocation, Method method) {
        return TimeoutWatch.around(invocation, method, testRun.context());
    }

    @Override
    public Throwable onFailure(Failure failure) {
        HeldOutput.of(testRun.context()).onFailure(testRun.context().getUniqueId(), failure.thrown());
        if (!settings.enabled()) {
            return failure.thrown();
        }
        SecretArguments.remember(
                testRun.scope().method(),
                testRun.isDynamic() ? null : testRun.body().arguments(),
                settings.text().secrets());
        Description.Subject subject = new Description.Subject(
                testRun.context(),
                options,
                TestArguments.of(testRun, testRun.body().arguments()),
                added);
        int known = added.changes();
        Description.Described described = Description.describe(failure, subject, testRun.engineRun());
        if (described.description() != null) {
            descriptions.add(described.description());
            if (added.changes() != known) {
                described.description().refresh();
            }
        }
        return described.thrown();
    }

    @Override
    public void beforeTeardown(@Nullable Throwable failure, FailureCollector collector) {
        if (testRun.context().getExecutionException().isPresent()) {
            TimeoutWatch.stop(testRun.context());
        }
    }

    /** Once the test is reported, its failure must stay as it was seen, whatever a stray thread adds. Spring Boot prints a failed request only after the test. */
    @Override
    public void afterTeardown(FailureCollector collector) {
        descriptions.stream().limit(1).forEach(first -> first.refreshOutput(testRun.context()));
        descriptions.clear();
    }

    private void take(String key, Supplier<?> value) {
        added.addLazily(key, value);
        descriptions.forEach(Description::refresh);
    }
}
