package dev.galilean.isolation.polluters;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.PlanNodes;
import dev.galilean.internal.state.SavedField;
import dev.galilean.internal.state.SingletonHolders;
import dev.galilean.internal.text.Names;
import dev.galilean.isolation.jvm.Globals;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The main class of a new JVM that runs some tests again. It reads its job from its input, and ends when that is closed. */
public final class Rerun {
    static final String RESULT = "galilean-rerun: ";
    static final String PASSED = "passed";
    static final String NOT_RUN = "not run";
    static final String GLOBALS = "@ResetGlobals";

    /**
     * Runs tests, and then the one whose result is printed.
     *
     * @param before unique ids, in their order
     * @param cure what is put back between them: {@link #GLOBALS}, the static fields of the class of this name, or nothing
     */
    record Round(List<String> before, String cure, String victim) implements Serializable {}

    record Job(Map<String, String> properties, List<Round> rounds) implements Serializable {}

    private Rerun() {}

    @SuppressWarnings("BanSerializableRead")
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        InputStream parent = System.in;
        PrintStream results = System.out;
        Job job = (Job) new ObjectInputStream(parent).readObject();
        job.properties().forEach(System::setProperty);
        System.setIn(InputStream.nullInputStream());
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        Thread watcher = new Thread(() -> haltWhenClosed(parent), Names.OWN_THREAD + "parent");
        watcher.setDaemon(true);
        watcher.start();
        // One session, so that shared steps and cached contexts last as they did. Other listeners would write reports.
        try (LauncherSession session = LauncherFactory.openSession(LauncherConfig.builder()
                .enableTestExecutionListenerAutoRegistration(false)
                .build())) {
            for (Round round : job.rounds()) {
                results.println(RESULT + run(round, session.getLauncher()));
            }
        } catch (RuntimeException | LinkageError e) {
            System.err.println(e);
        }
        System.exit(0);
    }

    /** What two failures share if they are broken in the same way: the deepest type, and the line of the test. */
    static String wayOf(Throwable failure, @Nullable Class<?> testClass) {
        Throwable real =
                failure instanceof Throwables.KnownFailure && failure.getCause() != null ? failure.getCause() : failure;
        List<Throwable> chain = Throwables.chain(Throwables.unwrap(real));
        return chain.get(chain.size() - 1).getClass().getName() + " at "
                + Stream.of(chain.get(0).getStackTrace())
                        .filter(frame -> testClass != null && TestScope.hasFrame(List.of(testClass), frame))
                        .map(StackTraceElement::getLineNumber)
                        .findFirst()
                        .orElse(0);
    }

    /** An expected failure is one too. */
    static Optional<Throwable> failureOf(TestExecutionResult result) {
        return result.getThrowable()
                .filter(thrown -> result.getStatus() == TestExecutionResult.Status.FAILED
                        || thrown instanceof Throwables.KnownFailure);
    }

    private static String run(Round round, Launcher launcher) {
        AtomicReference<String> outcome = new AtomicReference<>(NOT_RUN);
        TestExecutionListener listener = new TestExecutionListener() {
            private Runnable undo = () -> {};

            @Override
            public void executionStarted(TestIdentifier node) {
                if (!round.cure().isEmpty() && round.before().contains(node.getUniqueId())) {
                    undo = save(round.cure());
                }
            }

            @Override
            public void executionFinished(TestIdentifier node, TestExecutionResult result) {
                undo.run();
                undo = () -> {};
                if (node.getUniqueId().equals(round.victim())) {
                    outcome.set(failureOf(result)
                            .map(failure -> wayOf(failure, PlanNodes.classOf(node)))
                            .orElse(result.getThrowable().isEmpty() ? PASSED : NOT_RUN));
                }
            }
        };
        // A request for each class, since an engine may sort what is in one.
        List<String> left = new ArrayList<>(round.before());
        left.add(round.victim());
        while (!left.isEmpty()) {
            List<String> ofClass = left.stream()
                    .takeWhile(id -> classOf(id).equals(classOf(left.get(0))))
                    .toList();
            launcher.execute(
                    LauncherDiscoveryRequestBuilder.request()
                            .selectors(ofClass.stream()
                                    .map(DiscoverySelectors::selectUniqueId)
                                    .toList())
                            .build(),
                    listener);
            left.subList(0, ofClass.size()).clear();
        }
        return requireNonNull(outcome.get());
    }

    /** The id of the node below the engine. */
    static String classOf(String id) {
        return id.replaceFirst("^(\\[[^]]*]/\\[[^]]*]).*", "$1");
    }

    private static Runnable save(String cure) {
        if (cure.equals(GLOBALS)) {
            return new Globals()::restore;
        }
        Set<Object> copied = Members.identitySet();
        List<SavedField> fields = SingletonHolders.with(
                        ReflectionSupport.tryToLoadClass(cure).toOptional().orElseThrow())
                .flatMap(type -> Members.fields(type).stream())
                .filter(field -> ModifierSupport.isStatic(field) && !field.isSynthetic() && !SavedField.isKept(field))
                .map(field -> new SavedField(field, null, true, copied))
                .toList();
        return () -> fields.forEach(SavedField::restore);
    }

    /** The system closes it however the JVM that is searching ends. */
    private static void haltWhenClosed(InputStream parent) {
        try {
            parent.transferTo(OutputStream.nullOutputStream());
        } catch (IOException ignored) {
            // It has ended all the same.
        }
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        Runtime.getRuntime().halt(1);
    }
}
