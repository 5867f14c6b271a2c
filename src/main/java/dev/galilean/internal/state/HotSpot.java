package dev.galilean.internal.state;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** Runs HotSpot's diagnostic commands. Their module may be missing, so a caller must expect a {@link LinkageError}. */
public final class HotSpot {
    private HotSpot() {}

    /** Returns what the command has printed. */
    public static String run(String command, String... arguments) throws IOException {
        try {
            return String.valueOf(ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            command,
                            new Object[] {arguments},
                            new String[] {String[].class.getName()}));
        } catch (JMException e) {
            throw new IOException(e);
        }
    }
}
