package dev.galilean.isolation.polluters;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Messages;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;

/** Starts the JVMs of a search, until its time is up. */
final class TimedJvms implements Trial.Jvm {
    private static final Duration LEAST_TIME = Duration.ofMinutes(10);

    final NewJvms jvms;
    private final Messages messages;
    private final LongSupplier nanoTime;
    private final Duration ofRun;
    private final long start;

    /** Takes how long the run has taken, which ends now. */
    TimedJvms(NewJvms jvms, Messages messages, LongSupplier nanoTime, Duration ofRun) {
        this.jvms = jvms;
        this.messages = messages;
        this.nanoTime = nanoTime;
        this.ofRun = ofRun;
        this.start = nanoTime.getAsLong();
    }

    @Override
    public List<String> run(Job job) throws NoProof {
        Duration left = requireTime();
        if (jvms.started() % 5 == 4) {
            messages.printNow("Galilean has started " + jvms.started() + " JVMs, and goes on for " + left.toMinutes()
                    + " minutes at most");
        }
        try {
            List<String> answers = jvms.run(
                    job,
                    Collections.min(
                            List.of(left, ofRun.multipliedBy(2L + job.length()).plusSeconds(30))));
            requireTime();
            return answers;
        } catch (IOException | LinkageError e) {
            messages.failAtEnd(new MisuseException(
                    "Setting " + Settings.POLLUTERS,
                    "no new JVM can be started: " + Headline.of(e),
                    "Remove the cause, or use the value report."));
            throw new NoProof(NoProof.Kind.NOT_RUN);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NoProof(NoProof.Kind.NO_TIME);
        }
    }

    /** Returns what is left. */
    Duration requireTime() throws NoProof {
        Duration left =
                Collections.max(List.of(LEAST_TIME, ofRun.multipliedBy(10))).minusNanos(nanoTime.getAsLong() - start);
        if (left.isNegative()) {
            throw new NoProof(NoProof.Kind.NO_TIME);
        }
        return left;
    }
}
