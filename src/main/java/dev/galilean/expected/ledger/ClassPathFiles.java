package dev.galilean.expected.ledger;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * Knows whether a class loader has a resource. A loader searches every jar for one that it lacks, and a file of stale
 * lines can ask for a great many, so after a while the names on the class path are listed once.
 */
final class ClassPathFiles {
    private static final int MOST_SEARCHES = 1000;
    private static final int HASH_MASK = (1 << 24) - 1;

    private final ClassLoader loader;
    private final BitSet hashes = new BitSet();
    private int questions;

    ClassPathFiles(ClassLoader loader) {
        this.loader = loader;
    }

    /** False only if it is not there. */
    boolean mayHave(String resource) {
        if (++questions == MOST_SEARCHES) {
            list();
        }
        return questions < MOST_SEARCHES || hashes.get(resource.hashCode() & HASH_MASK);
    }

    private void list() {
        try {
            for (String inEach : List.of("", "META-INF/MANIFEST.MF")) {
                for (URL url : Collections.list(loader.getResources(inEach))) {
                    Path root = url.getProtocol().equals("file")
                            ? ClassPathRoot.fileOf(url)
                            : ClassPathRoot.of(url).map(ClassPathRoot::path).orElse(null);
                    if (root != null) {
                        list(root, url.getProtocol().equals("jar"));
                    }
                }
            }
        } catch (IOException | UncheckedIOException unreadable) {
            hashes.set(0, HASH_MASK + 1);
        }
    }

    private void list(Path root, boolean isJar) throws IOException {
        if (isJar) {
            try (ZipFile jar = new ZipFile(root.toFile())) {
                jar.stream().forEach(entry -> add(entry.getName()));
            }
        } else {
            try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
                files.forEach(file -> add(root.relativize(file).toString().replace('\\', '/')));
            }
        }
    }

    private void add(String resource) {
        hashes.set(resource.hashCode() & HASH_MASK);
    }
}
