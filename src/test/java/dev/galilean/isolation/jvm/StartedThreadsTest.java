package dev.galilean.isolation.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StartedThreadsTest {
    private final StartedThreads started = new StartedThreads();
    private final List<Thread> running = new ArrayList<>();

    @BeforeEach
    void forgetEarlierThreads() {
        started.take();
    }

    @AfterEach
    void stop() {
        running.forEach(Thread::interrupt);
    }

    private Thread start(String name) {
        Thread thread = new Thread(
                () -> {
                    while (!Thread.interrupted()) {
                        LockSupport.park();
                    }
                },
                name);
        running.add(thread);
        thread.start();
        return thread;
    }

    @Test
    void eachThreadIsTakenOnceAndASharedStepTakesOnlyItsOwnKind() {
        start("before");
        started.runShared(() -> List.of("server-1", "Thread-1", "node-1-main").forEach(this::start));
        List.of("server-2", "Thread-2", "node-2", "junit-timeout").forEach(this::start);

        assertThat(started.take()).map(Thread::getName).containsExactlyInAnyOrder("before", "Thread-2", "node-2");
        assertThat(started.take()).isEmpty();
    }

    @Test
    void waitingKeepsAnInterruptThatTheTestHasLeft() {
        Thread stays = start("stays");
        Thread.currentThread().interrupt();

        List<Thread> left = StartedThreads.outliving(Duration.ofMillis(1), List.of(stays));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(left).containsExactly(stays);
    }
}
