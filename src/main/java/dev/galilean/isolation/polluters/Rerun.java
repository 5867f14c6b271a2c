package dev.galilean.isolation.polluters;

import dev.galilean.internal.text.Names;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherFactory;

/** The main class of a new JVM. It reads its {@link Job} from its input, and ends when that is closed. */
public final class Rerun {
    static final String ANSWER = "galilean-rerun: ";

    record Input(Map<String, String> properties, long startOfRun, Job job) implements Serializable {}

    private Rerun() {}

    /** Takes the file that its options came from, which nobody else would delete if the first JVM is killed. */
    @SuppressWarnings("BanSerializableRead")
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        var unused = new File(arguments[0]).delete();
        InputStream parent = System.in;
        PrintStream answers = System.out;
        Input input = (Input) new ObjectInputStream(parent).readObject();
        input.properties().forEach(System::setProperty);
        System.setIn(InputStream.nullInputStream());
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        Thread watcher = new Thread(() -> haltWhenClosed(parent), Names.OWN_THREAD + "parent");
        watcher.setDaemon(true);
        watcher.start();
        // One session, so that shared steps and cached contexts last as they did. Other listeners would write reports.
        try (LauncherSession session = LauncherFactory.openSession(LauncherConfig.builder()
                .enableTestExecutionListenerAutoRegistration(false)
                .build())) {
            input.job()
                    .run(
                            new Reruns(session.getLauncher(), input.startOfRun()),
                            answer -> answers.println(ANSWER + URLEncoder.encode(answer, StandardCharsets.UTF_8)));
        } catch (RuntimeException | LinkageError e) {
            System.err.println(e);
        }
        System.exit(0);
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
