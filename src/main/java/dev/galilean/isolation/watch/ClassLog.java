package dev.galilean.isolation.watch;

import dev.galilean.internal.state.HotSpot;
import dev.galilean.internal.state.Origins;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which classes are initialized, since reading a static field of any other would initialize it. No API says so,
 * but HotSpot can log it. The log names no class loader, so a name counts once all classes of that name are
 * initialized.
 */
public final class ClassLog implements AutoCloseable {
    private static final String LOADED = " source: ";
    private static final String INITIALIZED = " Initializing '";

    private final Map<String, Integer> uninitialized = new HashMap<>();
    private final Set<String> builtHere = new HashSet<>();
    private final List<String> initialized = new ArrayList<>();
    private @Nullable Path file;
    private @Nullable InputStream in;
    private byte[] unfinishedLine = {};
    private boolean isAsync;

    /** If this JVM has no such log, or writes it in another way, no class counts as initialized. */
    public static ClassLog start() {
        ClassLog log = new ClassLog();
        try {
            log.open();
        } catch (IOException | RuntimeException | LinkageError e) {
            log.close();
        }
        return log;
    }

    boolean works() {
        return in != null;
    }

    private void open() throws IOException {
        file = Files.createTempFile("galilean-classes", ".log");
        configure("what=class+init=info,class+load=info", "decorators=none", "output_options=filecount=0");
        // A channel would be closed by a test that leaves its thread interrupted.
        in = new FileInputStream(file.toFile());
        // So that not even a killed JVM leaves it behind. Windows keeps a file that is open.
        if (!file.toFile().delete()) {
            file.toFile().deleteOnExit();
        }
        for (String line : HotSpot.run("vmClassHierarchy").split("\n", -1)) {
            int start = line.indexOf("|--") + 3;
            int end = line.lastIndexOf('/');
            if (start >= 3 && end > start) {
                uninitialized.merge(line.substring(start, end), 1, Integer::sum);
            }
        }
        if (!catchUp() || !isLoaded(ClassLog.class.getName())) {
            throw new IOException("The log has an unknown format");
        }
        initialized.clear();
        isAsync = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .anyMatch(option -> option.startsWith("-Xlog:async"));
    }

    /** Reads what has been logged until now. */
    public void update() {
        if (isAsync) {
            catchUp();
        } else {
            read();
        }
    }

    /** Initializes a new class, and reads until the log says so. With {@code -Xlog:async}, another thread writes it. */
    private boolean catchUp() {
        String probe = Proxy.newProxyInstance(
                        new ClassLoader(null) {}, new Class<?>[0], (proxy, method, arguments) -> null)
                .getClass()
                .getName();
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(2);
        for (read(); works() && !isInitialized(probe) && System.nanoTime() - end < 0; read()) {
            LockSupport.parkNanos(100_000);
        }
        return isInitialized(probe);
    }

    boolean isLoaded(String name) {
        return uninitialized.containsKey(name);
    }

    /** The names of the classes whose initializers have started since the last call. */
    public List<String> takeInitialized() {
        List<String> taken = List.copyOf(initialized);
        initialized.clear();
        return taken;
    }

    /** Whether the initializer of each loaded class of this name has started. */
    boolean isInitialized(String name) {
        return works() && uninitialized.getOrDefault(name, 1) == 0;
    }

    boolean isBuiltHere(String name) {
        return builtHere.contains(name);
    }

    private void read() {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        all.writeBytes(unfinishedLine);
        try {
            if (in != null && in.available() > 0) {
                in.transferTo(all);
            }
        } catch (IOException e) {
            close();
        }
        byte[] bytes = all.toByteArray();
        int start = 0;
        for (int end = 0; end < bytes.length; end++) {
            if (bytes[end] == '\n') {
                note(new String(bytes, start, end - start, StandardCharsets.UTF_8).strip());
                start = end + 1;
            }
        }
        unfinishedLine = Arrays.copyOfRange(bytes, start, bytes.length);
    }

    private void note(String line) {
        int loaded = line.indexOf(LOADED);
        int quote = line.indexOf(INITIALIZED) + INITIALIZED.length();
        // An agent that redefines a class, as Mockito's does, makes no second one.
        if (loaded > 0 && !line.endsWith("__VM_RedefineClasses__")) {
            uninitialized.merge(line.substring(0, loaded), 1, Integer::sum);
            if (Origins.isBuiltHere(line.substring(loaded + LOADED.length()))) {
                builtHere.add(line.substring(0, loaded));
            }
        } else if (quote >= INITIALIZED.length() && line.indexOf('\'', quote) > 0) {
            String name = line.substring(quote, line.indexOf('\'', quote)).replace('/', '.');
            uninitialized.merge(name, -1, Integer::sum);
            initialized.add(name);
        }
    }

    @Override
    public void close() {
        if (file == null) {
            return;
        }
        File toDelete = file.toFile();
        try {
            configure("what=all=off");
            if (in != null) {
                in.close();
            }
        } catch (IOException | RuntimeException | LinkageError ignored) {
            // Then it was never on.
        } finally {
            toDelete.delete();
            file = null;
            in = null;
        }
    }

    private void configure(String... options) throws IOException {
        String complaint = HotSpot.run(
                "vmLog",
                Stream.concat(Stream.of("output=\"file=" + file + '"'), Stream.of(options))
                        .toArray(String[]::new));
        if (!complaint.isBlank()) {
            throw new IOException(complaint);
        }
    }
}
