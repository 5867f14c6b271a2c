package dev.galilean.internal.agent;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Map;
import java.util.Objects;

/** Changes the classes of a folder as the agent does, for a test that needs no JVM of its own. */
public final class ChangingLoader extends URLClassLoader {
    private final Path folder;

    ChangingLoader(Path folder) throws IOException {
        super(new URL[] {folder.toUri().toURL()}, ChangingLoader.class.getClassLoader());
        this.folder = folder;
    }

    /** Compiles the source into the package {@code p}, with the names of its variables. */
    public static ChangingLoader of(Path folder, String source, Sources.Compiler compiler) throws IOException {
        Sources.compile(folder, Map.of("p", source), compiler, "-g").close();
        return new ChangingLoader(folder);
    }

    /** Runs its class {@code p.Suite}. */
    public Results run(Engine engine) throws ClassNotFoundException {
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(this);
        try {
            return engine.throughLauncher(loadClass("p.Suite"));
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try {
            byte[] bytes = Files.readAllBytes(folder.resolve(name.replace('.', '/') + ".class"));
            byte[] changed = Objects.requireNonNullElse(ClassChange.of(bytes), bytes);
            return defineClass(
                    name, changed, 0, changed.length, new CodeSource(getURLs()[0], (java.security.CodeSigner[]) null));
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
