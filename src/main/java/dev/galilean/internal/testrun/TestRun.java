package dev.galilean.internal.testrun;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.agent.Recorder;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Aliases;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/**
 * One run of one test, which the features share. Each registered extension adds a {@link Participant}. The first to do
 * so leads: it alone passes JUnit's callbacks on to the {@link Course}, which calls the participants in a fixed order.
 * So it does not matter how often or in which order the extensions were registered.
 *
 * <h2>Threads</h2>
 *
 * <p>JUnit's thread drives the test. Two other kinds reach it: the thread on which {@code @Timeout} runs a method,
 * which may go on after its time is up, and users' threads that hold a parameter of ours. They change the test only
 * through {@link #guarded}, and only before {@link Stage#TEARDOWN}. The guard is never held while any of the user's code
 * runs, since that may wait for such a thread.
 */
public final class TestRun implements IntSupplier {
    // Each extension asks for the test run at each callback, and looking into the store was half of Galilean's cost.
    private static volatile WeakReference<@Nullable TestRun> latest = new WeakReference<>(null);

    private final ExtensionContext context;
    private final Object lead;
    private final @Nullable TestRun factory;
    private final TestScope scope;
    private final int features;
    private final EngineRun engineRun;
    private final @Nullable DynamicTests dynamicTests;
    private final Course course = new Course(this);
    private final Participants participants = new Participants(this);
    private final TestFailures failures = new TestFailures(this);
    private final SoftFailures softFailures = new SoftFailures(this);
    private final LifecycleMethods lifecycleMethods = new LifecycleMethods(this);
    private final TestBody body = new TestBody(this);
    // The features set these as they join, before any other thread knows the test.
    private final List<Runnable> letGo = new ArrayList<>(0);
    private @Nullable MethodWatcher watcher;
    private boolean sharesAStep;

    /** Does something around the call of one of the user's methods. */
    public interface MethodWatcher {
        <T> Invocation<T> around(Invocation<T> invocation, Method method);
    }

    private TestRun(ExtensionContext context, Object lead, @Nullable TestRun factory) {
        this.context = context;
        this.lead = lead;
        this.factory = factory;
        this.scope = factory != null ? factory.scope : TestScope.of(context);
        this.features = factory != null ? factory.features : TestScope.features(context);
        this.engineRun = EngineRun.of(context);
        this.dynamicTests = factory == null && TestClass.isFactory(scope.method()) ? new DynamicTests(this) : null;
    }

    /** The run of a test's context, which this extension begins and leads if there is none yet. */
    public static TestRun findOrBegin(ExtensionContext context, Object extension) {
        TestRun testRun = find(context);
        if (testRun == null) {
            testRun = new TestRun(context, extension, null);
            Stores.of(context).put(Stores.TEST_RUN, testRun);
            latest = new WeakReference<>(testRun);
        }
        return testRun;
    }

    /** The run of a test's context; for a dynamic test, its factory's. */
    public static @Nullable TestRun find(ExtensionContext context) {
        TestRun testRun = latest.get();
        if (testRun != null && testRun.context == context) {
            return testRun;
        }
        return Stores.of(context).get(Stores.TEST_RUN) instanceof TestRun stored ? stored : null;
    }

    /** Whether the test got far enough for JUnit to call the feature's extension. */
    public static boolean involves(ExtensionContext context, Feature feature) {
        TestRun testRun = find(context);
        return testRun != null && testRun.participants.extension(feature) != null;
    }

    /** Has the features stop holding the objects of a test that is over. */
    public static void letGo(ExtensionContext context) {
        Recorder.letGo();
        Optional.ofNullable(find(context)).ifPresent(over -> over.letGo.forEach(Runnable::run));
    }

    /** Takes what makes a feature stop holding the test's own objects, when they are about to be checked for leaks. */
    public void onLetGo(Runnable action) {
        letGo.add(action);
    }

    /** Has the body, the steps and the lifecycle methods called through this, on their own threads. */
    public void watchMethods(MethodWatcher given) {
        watcher = given;
    }

    public <T> Invocation<T> watched(Invocation<T> invocation, Method method) {
        return watcher == null ? invocation : watcher.around(invocation, method);
    }

    /** Notes that the test uses a value that outlives it. */
    public void shareAStep() {
        sharesAStep = true;
    }

    public boolean sharesAStep() {
        return host().sharesAStep;
    }

    /** Once for each test method that has any. */
    void checkAliases() {
        if ((features & Feature.ALIASES) != 0) {
            engineRun.readOnce(Boolean.class, Map.entry(Aliases.class, scope), () -> {
                Aliases.check(scope, session().messages()::warn);
                return true;
            });
        }
    }

    TestRun beginDynamicTest(ExtensionContext dynamicContext) {
        TestRun test = new TestRun(dynamicContext, lead, this);
        guarded(() -> test.course.advanceTo(Stage.SETUP));
        return test;
    }

    /** Reads or changes the state of this test or its participants while no other thread does. */
    public synchronized <T extends @Nullable Object> T guardedGet(Supplier<T> access) {
        return access.get();
    }

    /** The same without a result. */
    public synchronized void guarded(Runnable access) {
        access.run();
    }

    public ExtensionContext context() {
        return context;
    }

    public TestScope scope() {
        return scope;
    }

    public EngineRun engineRun() {
        return engineRun;
    }

    public Session session() {
        return engineRun.session(context);
    }

    public Course course() {
        return course;
    }

    public Participants participants() {
        return participants;
    }

    public TestFailures failures() {
        return failures;
    }

    public SoftFailures softFailures() {
        return softFailures;
    }

    public LifecycleMethods lifecycleMethods() {
        return lifecycleMethods;
    }

    public TestBody body() {
        return body;
    }

    /** Only a factory has them. */
    public DynamicTests dynamicTests() {
        return requireNonNull(dynamicTests);
    }

    public boolean isLedBy(Object extension) {
        return lead == extension;
    }

    /** Whether the test or its classes refer to the feature. */
    public boolean uses(Feature feature) {
        return feature.isIn(features);
    }

    public boolean isDynamic() {
        return factory != null;
    }

    public boolean isFactory() {
        return dynamicTests != null;
    }

    /** The run that has the test instances: this one or, for a dynamic test, its factory's. */
    public TestRun host() {
        return factory != null ? factory : this;
    }

    /**
     * The test that the calling code belongs to: this one or, in a factory, a dynamic test; null if that is unknown.
     */
    public @Nullable TestRun current() {
        return dynamicTests == null ? this : dynamicTests.current();
    }

    /** Whether a method that did not pass our interceptor may have run in a container, and not here. */
    public boolean mayRunRemotely() {
        return RemoteRuns.arePossible(scope);
    }

    Origin bodyOrigin() {
        return isFactory() ? Origin.FACTORY : Origin.BODY;
    }

    /** The registered features as bits, for a second copy of the jar, which shares only the JDK's types with this. */
    @Override
    public int getAsInt() {
        return session().registrations().seen();
    }
}
