package dev.galilean.internal;

import dev.galilean.internal.Failure.Origin;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.function.Executable;

/**
 * One run of one test, on which the features agree. Each registered extension enlists a {@link Participant}. The
 * first to do so is the lead: it alone passes JUnit's callbacks on, and the trial hands them to the participants
 * in a fixed order. So it does not matter how often or in which order the extensions were registered.
 */
public final class Trial {
    // Each extension asks for the trial at each callback, and looking into the store was half of the pack's cost.
    private static volatile WeakReference<@Nullable Trial> latest = new WeakReference<>(null);

    private final ExtensionContext context;
    private final TestScope scope;
    private final EngineRun run;
    private final Object lead;
    private final int features;
    private final @Nullable Trial factory;
    private final Participant[] participants = new Participant[Feature.DETAILS.index() + 1];
    private final @Nullable Object[] enlisted = new Object[participants.length];

    // Timeouts and users' threads reach the state below from other threads.
    private final List<Throwable> handled = new CopyOnWriteArrayList<>();
    private final List<Throwable> deferred = new ArrayList<>(0);
    private volatile @Nullable DynamicTests dynamicTests;
    private volatile @Nullable Method lifecycleMethod;
    private volatile @Nullable Throwable failure;
    private volatile boolean ranSetup;
    private volatile boolean woundDown;

    private Trial(ExtensionContext context, Object lead) {
        this.context = context;
        this.scope = TestScope.of(context);
        this.run = EngineRun.of(context);
        this.lead = lead;
        this.features = scope.features();
        this.factory = null;
        Arrays.fill(participants, Participant.IDLE);
    }

    private Trial(ExtensionContext context, Trial factory) {
        this.context = context;
        this.scope = factory.scope;
        this.run = factory.run;
        this.lead = factory.lead;
        this.features = factory.features;
        this.factory = factory;
    }

    static Trial begin(ExtensionContext context, Object lead) {
        Trial trial = new Trial(context, lead);
        Stores.of(context).put(Trial.class, trial);
        latest = new WeakReference<>(trial);
        return trial;
    }

    /** The trial of a test's context; for a dynamic test, its factory's. */
    static @Nullable Trial find(ExtensionContext context) {
        Trial trial = latest.get();
        return trial != null && trial.context == context
                ? trial
                : (Trial) Stores.of(context).get(Trial.class);
    }

    /** Whether the test got far enough for the feature to take part in it. */
    public static boolean involves(ExtensionContext context, Feature feature) {
        Trial trial = find(context);
        return trial != null && trial.enlisted[feature.index()] != null;
    }

    public ExtensionContext context() {
        return context;
    }

    public TestScope scope() {
        return scope;
    }

    public EngineRun run() {
        return run;
    }

    /** Whether the test or its classes refer to the feature; a quick way out for the many that do not. */
    public boolean uses(Feature feature) {
        return (features & feature.bit()) != 0;
    }

    public boolean isDynamic() {
        return factory != null;
    }

    /** The trial that has the test instances: this one or, for a dynamic test, its factory's. */
    public Trial host() {
        return factory != null ? factory : this;
    }

    /** The test that the calling code belongs to: this one or, in a factory, the running dynamic test. */
    public Trial current() {
        DynamicTests running = dynamicTests;
        return running == null ? this : running.currentOr(this);
    }

    public Participant participant(Feature feature) {
        return participants[feature.index()];
    }

    /** The test's failure so far, as it was thrown. Aborts and expected failures are none. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure)
                .or(context::getExecutionException)
                .filter(Throwables::isFailure)
                .map(Throwables::unwrap);
    }

    /** Lets every participant have its say on a failure, and returns what to throw. */
    public Throwable settle(Failure original) {
        Throwable thrown = Parameters.unwrapMisuse(original.thrown());
        for (Participant participant : participants) {
            if (Throwables.passesUntouched(thrown)) {
                return thrown;
            }
            try {
                thrown = participant.onFailure(new Failure(original.origin(), original.member(), thrown));
            } catch (Throwable fault) {
                Throwables.attach(thrown, fault);
            }
        }
        handled.add(thrown);
        return thrown;
    }

    /** Takes over what AssertJ's soft assertions have collected, to be thrown when the body is over. */
    public synchronized void deferSoftFailures(Origin origin) {
        Throwable soft = takeSoftFailures();
        if (soft != null) {
            deferred.add(settle(new Failure(origin, null, soft)));
        }
    }

    /** Takes over what AssertJ's soft assertions have collected. The caller must see that it is reported. */
    public synchronized @Nullable Throwable takeSoftFailures() {
        // A body that has timed out may still be running; concurrent dynamic tests share one collector.
        return woundDown || (isDynamic() && Contexts.isConcurrent(context)) ? null : SoftFailures.take(host().context);
    }

    boolean isLedBy(Object extension) {
        return lead == extension;
    }

    boolean hasEnlisted(PackExtension extension) {
        return enlisted[extension.feature().index()] == extension;
    }

    void enlist(PackExtension extension) {
        int index = extension.feature().index();
        if (enlisted[index] == null) {
            enlisted[index] = extension;
            participants[index] = extension.join(this);
        }
    }

    /** Whether to run the method; if so, it is the one to blame until {@link #leaveLifecycleMethod}. */
    boolean enterLifecycleMethod(Method method) {
        for (Participant participant : participants) {
            if (!participant.allows(method)) {
                return false;
            }
        }
        lifecycleMethod = method;
        ranSetup = true;
        return true;
    }

    @Nullable
    Method leaveLifecycleMethod() {
        Method method = lifecycleMethod;
        lifecycleMethod = null;
        return method;
    }

    void prepare() {
        // JUnit gets here after a failure in setup only if another extension has swallowed it.
        woundDown = false;
        failure = null;
        for (Participant participant : participants) {
            participant.prepare();
        }
    }

    void beforeBody(List<?> arguments) {
        for (Participant participant : participants) {
            participant.beforeBody(arguments);
        }
        if (ranSetup || uses(Feature.SETUP)) {
            collectSoftFailures(Origin.BEFORE_EACH);
        }
    }

    /** Only {@link Feature#THROWN} changes what a body does, so there is no chain to add to its stack trace. */
    Participant bodyRunner() {
        return participant(Feature.THROWN);
    }

    /** Runs one of this factory's dynamic tests, for which JUnit has neither handlers nor callbacks. */
    void runDynamicTest(ExtensionContext dynamicContext, Executable body) {
        Trial test = new Trial(dynamicContext, this);
        for (int i = 0; i < participants.length; i++) {
            test.participants[i] = participants[i].forDynamicTest(test);
        }
        Outcome outcome = new Outcome();
        dynamicTests().during(test, () -> {
            try {
                test.beforeBody(List.of());
                test.bodyRunner().aroundBody(body);
            } catch (Throwable thrown) {
                outcome.add(test.settle(new Failure(Origin.BODY, null, thrown)));
            }
            test.collectSoftFailures(Origin.BODY);
            test.windDown(outcome);
            test.afterTeardown(outcome);
        });
        outcome.rethrowAsResult();
    }

    /** AssertJ's own callback may come before any of ours, so this is called as soon as a body returns. */
    void collectSoftFailures(Origin origin) {
        for (Participant participant : participants) {
            if (participant.needsSoftFailures()) {
                deferSoftFailures(origin);
                return;
            }
        }
    }

    /** Ends setup and body, if that has not happened; or tells the participants of a failure that came since. */
    void windDown(Outcome outcome) {
        boolean failedSince = catchUp();
        synchronized (this) {
            if (woundDown && !failedSince) {
                return;
            }
            woundDown = true;
            for (Throwable thrown : deferred) {
                outcome.add(thrown);
            }
            deferred.clear();
        }
        for (Participant participant : participants) {
            Throwable soFar = outcome.after(context);
            if (failure == null && Throwables.isFailure(soFar)) {
                failure = soFar;
            }
            participant.windDown(failure, outcome);
        }
    }

    void afterTeardown(Outcome outcome) {
        for (Participant participant : participants) {
            participant.afterTeardown(outcome);
        }
    }

    /** Settles a failure that no handler was shown, such as one from another extension's callback. */
    boolean catchUp() {
        Throwable thrown = context.getExecutionException().orElse(null);
        if (thrown == null || Throwables.isAbort(thrown) || !Collections.disjoint(Throwables.chain(thrown), handled)) {
            return false;
        }
        settle(new Failure(Origin.ELSEWHERE, null, thrown));
        return true;
    }

    private synchronized DynamicTests dynamicTests() {
        DynamicTests running = dynamicTests;
        if (running == null) {
            running = new DynamicTests();
            dynamicTests = running;
        }
        return running;
    }
}
