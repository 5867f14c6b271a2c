package dev.galilean.isolation.polluters;

import dev.galilean.isolation.watch.ClassLog;
import dev.galilean.isolation.watch.JvmState;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** What a new JVM is started for. It answers in lines of text, of which some are missing if it ends early. */
interface Job extends Serializable {
    void run(Reruns reruns, Consumer<String> answers);

    /** How many times as long as the first run it may take. */
    int length();

    /** Answers with the result of each round. */
    record Rounds(List<Round> rounds) implements Job {
        @Override
        public void run(Reruns reruns, Consumer<String> answers) {
            rounds.forEach(round -> answers.accept(reruns.run(round).way()));
        }

        @Override
        public int length() {
            return rounds.size();
        }
    }

    /**
     * Runs the victim several times. It answers with the first result, with what may have been in its way, with the names of the classes that
     * it has initialized, and with the other results.
     */
    record Alone(Round round, int length) implements Job {
        @Override
        public void run(Reruns reruns, Consumer<String> answers) {
            try (ClassLog log = ClassLog.start()) {
                Reruns.Result first = reruns.run(round);
                log.update();
                answers.accept(first.way());
                answers.accept(Obstacles.of(first.failure(), reruns.startOfRun()));
                answers.accept(String.join(" ", log.takeInitialized()));
            }
            new Rounds(Collections.nCopies(length - 1, round)).run(reruns, answers);
        }
    }

    /** Runs the tests of one class after another. It answers with the id and the result of each node that finishes, and at last with nothing. */
    record Order(List<List<String>> classes) implements Job {
        @Override
        public void run(Reruns reruns, Consumer<String> answers) {
            for (List<String> tests : classes) {
                reruns.execute(tests, unused -> false, new TestExecutionListener() {
                    @Override
                    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
                        answers.accept(node.getUniqueId());
                        answers.accept(Reruns.Result.of(node, result).way());
                    }
                });
            }
            answers.accept("");
        }

        @Override
        public int length() {
            return 1;
        }
    }

    /** Answers with each class whose static initializer reads a system property that has been changed, and then with that property. */
    record InitializerReads(Round round) implements Job {
        @Override
        public void run(Reruns reruns, Consumer<String> answers) {
            Map<Object, Object> atStart = new HashMap<>(System.getProperties());
            Set<List<String>> reads = Collections.synchronizedSet(new LinkedHashSet<>());
            Properties watched = new Properties() {
                private static final long serialVersionUID = 1L;

                @Override
                public @Nullable String getProperty(String key) {
                    String value = super.getProperty(key);
                    if (!Objects.equals(value, atStart.get(key)) && JvmState.isWatched(key)) {
                        Stream.of(new Throwable().getStackTrace())
                                .filter(frame -> frame.getMethodName().equals("<clinit>"))
                                .findFirst()
                                .ifPresent(frame -> reads.add(List.of(frame.getClassName(), key)));
                    }
                    return value;
                }
            };
            watched.putAll(atStart);
            System.setProperties(watched);
            reruns.run(round);
            List.copyOf(reads).forEach(read -> read.forEach(answers));
        }

        @Override
        public int length() {
            return 1;
        }
    }
}
