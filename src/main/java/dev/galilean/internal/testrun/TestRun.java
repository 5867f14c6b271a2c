package dev.galilean.internal.testrun;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Suppressed;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * One run of one test, on which the features agree. Each registered extension enlists a {@link Participant}. The
 * first to do so is the lead: it alone passes JUnit's callbacks on, and the test run hands them to the participants
 * in a fixed order. So it does not matter how often or in which order the extensions were registered.
 */
public final class TestRun implements IntSupplier {
    // Each extension asks for the test run at each callback, and looking into the store was half of the pack's cost.
    private static volatile WeakReference<@Nullable TestRun> latest = new WeakReference<>(null);

    private final ExtensionContext context;
    private final TestScope scope;
    private final EngineRun run;
    private final Object lead;
    private final int features;
    private final @Nullable TestRun factory;
    private final Map<Feature, Object> extensions = new EnumMap<>(Feature.class);
    private final Participant[] participants = new Participant[Feature.DETAILS.index() + 1];

    // Timeouts and users' threads reach the state below from other threads.
    private final List<Throwable> handled = new CopyOnWriteArrayList<>();
    private final SoftFailures softFailures = new SoftFailures(this);
    private final LifecycleMethods lifecycleMethods;
    private final TestBody body = new TestBody(this);
    private final @Nullable DynamicTests dynamicTests;
    private volatile @Nullable Throwable failure;
    private volatile boolean woundDown;

    private TestRun(ExtensionContext context, Object lead) {
        this.context = context;
        this.scope = TestScope.of(context);
        this.run = EngineRun.of(context);
        this.lead = lead;
        this.features = TestScope.features(context);
        this.factory = null;
        this.lifecycleMethods = new LifecycleMethods(uses(Feature.SETUP));
        this.dynamicTests = TestClass.isFactory(scope.method()) ? new DynamicTests(this) : null;
        Arrays.fill(participants, Participant.IDLE);
    }

    private TestRun(ExtensionContext context, TestRun factory) {
        this.context = context;
        this.scope = factory.scope;
        this.run = factory.run;
        this.lead = factory.lead;
        this.features = factory.features;
        this.factory = factory;
        this.lifecycleMethods = new LifecycleMethods(false);
        this.dynamicTests = null;
    }

    public static TestRun begin(ExtensionContext context, Object lead) {
        TestRun testRun = new TestRun(context, lead);
        Stores.of(context).put(Stores.TEST_RUN, testRun);
        latest = new WeakReference<>(testRun);
        return testRun;
    }

    /** The test run of a test's context; for a dynamic test, its factory's. */
    public static @Nullable TestRun find(ExtensionContext context) {
        TestRun testRun = latest.get();
        if (testRun != null && testRun.context == context) {
            return testRun;
        }
        return Stores.of(context).get(Stores.TEST_RUN) instanceof TestRun stored ? stored : null;
    }

    /** Whether the test got far enough for the feature to take part in it. */
    public static boolean involves(ExtensionContext context, Feature feature) {
        TestRun testRun = find(context);
        return testRun != null && testRun.extensions.containsKey(feature);
    }

    /** Has the features stop holding the objects of a test that is over. */
    public static void letGo(ExtensionContext context) {
        TestRun testRun = find(context);
        for (Participant participant : testRun == null ? new Participant[0] : testRun.participants) {
            participant.letGo();
        }
    }

    public ExtensionContext context() {
        return context;
    }

    public TestScope scope() {
        return scope;
    }

    public EngineRun engineRun() {
        return run;
    }

    /** Whether the test or its classes refer to the feature; a quick way out for the many that do not. */
    public boolean uses(Feature feature) {
        return (features & feature.bit()) != 0;
    }

    public boolean isDynamic() {
        return factory != null;
    }

    /** The test run that has the test instances: this one or, for a dynamic test, its factory's. */
    public TestRun host() {
        return factory != null ? factory : this;
    }

    /**
     * The test that the calling code belongs to: this one or, in a factory, a dynamic test; null if that is unknown.
     */
    public @Nullable TestRun current() {
        return dynamicTests == null ? this : dynamicTests.current();
    }

    /** Only a factory has them. */
    public DynamicTests dynamicTests() {
        return requireNonNull(dynamicTests);
    }

    /** Whether a method that did not pass our interceptor may have run in a container, and not here. */
    public boolean mayRunRemotely() {
        return RemoteRuns.arePossible(scope);
    }

    public boolean isFactory() {
        return dynamicTests != null;
    }

    public Session session() {
        return run.session(context);
    }

    /** The registered features as bits, for a second copy of the jar, which shares only the JDK's types with this. */
    @Override
    public int getAsInt() {
        return session().registrations().seen();
    }

    public LifecycleMethods lifecycleMethods() {
        return lifecycleMethods;
    }

    public TestBody body() {
        return body;
    }

    public Participant participant(Feature feature) {
        return participants[feature.index()];
    }

    /** The test's failure so far, as it was thrown. Aborts and expected failures are none. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure)
                .or(context::getExecutionException)
                .filter(ThrowableKinds::isFailure)
                .map(Throwables::unwrap);
    }

    /** Lets every participant have its say on a failure, and returns what to throw. */
    public Throwable settle(Failure original) {
        Throwable thrown = MisuseException.unwrap(original.thrown());
        for (Participant participant : participants) {
            if (ThrowableKinds.passesUntouched(thrown)) {
                return thrown;
            }
            try {
                thrown = participant.onFailure(new Failure(original.origin(), original.member(), thrown));
            } catch (Throwable fault) {
                Suppressed.attach(thrown, fault);
            }
        }
        handled.add(thrown);
        return thrown;
    }

    public SoftFailures softFailures() {
        return softFailures;
    }

    public boolean isLedBy(Object extension) {
        return lead == extension;
    }

    public boolean hasEnlisted(Feature feature, Object extension) {
        return extensions.get(feature) == extension;
    }

    public void enlist(Feature feature, Object extension, Function<TestRun, Participant> join) {
        if (extensions.putIfAbsent(feature, extension) == null) {
            participants[feature.index()] = join.apply(this);
        }
    }

    /**
     * Makes sure that the feature has its participant. If another extension's failure kept it from enlisting in time,
     * it is told of that failure.
     */
    public void enlistLate(Feature feature, Object extension, Function<TestRun, Participant> join) {
        Throwable thrown = context.getExecutionException().orElse(null);
        if (!extensions.containsKey(feature) && thrown != null) {
            catchUp();
            enlist(feature, extension, join);
            participant(feature).onFailure(new Failure(Origin.ELSEWHERE, null, thrown));
            woundDown = false;
        }
    }

    /** Whether to run the method; if so, it is the one to blame until it is left. */
    public boolean enterLifecycleMethod(Method method) {
        boolean runs = true;
        // Also if a condition throws, the method has come through.
        lifecycleMethods.enter(method, false);
        for (Participant participant : participants) {
            runs = runs && participant.allows(method);
        }
        lifecycleMethods.enter(method, runs);
        return runs;
    }

    public void prepare() {
        lifecycleMethods.setupOver();
        // JUnit gets here after a failure in setup only if another extension has swallowed it.
        woundDown = false;
        softFailures.reopen();
        failure = null;
        for (Participant participant : participants) {
            participant.prepare();
        }
        for (Participant participant : participants) {
            participant.prepared();
        }
        if (lifecycleMethods.sawLifecycleMethod() || uses(Feature.SETUP) || uses(Feature.EXPECTED)) {
            collectSoftFailures(Origin.BEFORE_EACH);
        }
        body.setDue(true);
    }

    public void beforeBody(List<?> arguments) {
        body.setDue(false);
        lifecycleMethods.enterBody();
        for (Participant participant : participants) {
            participant.beforeBody(arguments);
        }
    }

    TestRun forDynamicTest(ExtensionContext dynamicContext) {
        TestRun test = new TestRun(dynamicContext, this);
        for (int i = 0; i < participants.length; i++) {
            test.participants[i] = participants[i].forDynamicTest(test);
        }
        return test;
    }

    /** AssertJ's own callback may come before any of ours, so this is called as soon as a body returns. */
    public void collectSoftFailures(Origin origin) {
        for (Participant participant : participants) {
            if (participant.needsSoftFailures()) {
                softFailures.defer(origin);
                return;
            }
        }
    }

    /** Ends setup and body, if that has not happened; or tells the participants of a failure that came since. */
    public void windDown(FailureCollector collector) {
        boolean failedSince = catchUp();
        synchronized (this) {
            if (woundDown && !failedSince) {
                return;
            }
            woundDown = true;
        }
        softFailures.close(collector);
        for (Participant participant : participants) {
            Throwable soFar = collector.after(context);
            if (failure == null && ThrowableKinds.isFailure(soFar)) {
                failure = soFar;
            }
            participant.windDown(failure, collector);
        }
    }

    public void afterTeardown(FailureCollector collector) {
        for (Participant participant : participants) {
            participant.afterTeardown(collector);
        }
        if (dynamicTests != null) {
            dynamicTests.finish(participants, collector);
        }
    }

    /** Settles a failure that no handler was shown, such as one from another extension's callback. */
    public boolean catchUp() {
        Throwable thrown = context.getExecutionException().orElse(null);
        if (thrown == null
                || ThrowableKinds.isAbort(thrown)
                || !Collections.disjoint(Throwables.chain(thrown), handled)) {
            return false;
        }
        settle(new Failure(Origin.ELSEWHERE, null, thrown));
        return true;
    }
}
