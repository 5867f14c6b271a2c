package dev.galilean.expected.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Changes a file that other JVMs change too: one at a time, all or nothing, leaving nothing beside it. */
public final class LockedFile {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int MOST_LINKS = 40;

    private LockedFile() {}

    /** The file's bytes; none if it does not exist. */
    public static byte[] read(Path file) throws IOException {
        try {
            return BusyFiles.retrying(() -> ParsedFile.readBytes(Files.newInputStream(file)));
        } catch (NoSuchFileException missing) {
            return new byte[0];
        }
    }

    /**
     * Replaces the content by what the function makes of it, unless that is the same. With {@code create}, a file that
     * does not exist is made even if it is to be empty.
     */
    public static synchronized void update(Path file, boolean create, UnaryOperator<byte[]> change) throws IOException {
        Path target = realPath(file);
        if (!Files.isDirectory(requireNonNull(target.getParent()))) {
            if (!create && change.apply(new byte[0]).length == 0) {
                return;
            }
            Files.createDirectories(target.getParent());
        }
        Path lockFile = beside(target, ".lock");
        try (FileChannel lock = lock(lockFile)) {
            try {
                replace(target, create, change);
            } finally {
                // Whoever waits on the deleted file finds this byte in it, and starts again with a new file.
                if (tryToDelete(lockFile)) {
                    lock.write(ByteBuffer.allocate(1));
                }
            }
        }
    }

    /** Where a file is, or will be once it is written. A link stays a link, also if its target does not exist yet. */
    public static Path realPath(Path file) throws IOException {
        Path at = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(at); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(file.toString(), null, "its symbolic links form a loop");
            }
            at = at.resolveSibling(Files.readSymbolicLink(at));
        }
        Path folder = at.getParent();
        return Files.exists(at) || folder == null
                ? at.toRealPath()
                : realPath(folder).resolve(at.getFileName()).normalize();
    }

    /** What is left does no harm, and the next recording removes it. */
    private static boolean tryToDelete(Path file) {
        try {
            return BusyFiles.retrying(() -> Files.deleteIfExists(file));
        } catch (IOException stays) {
            return false;
        }
    }

    private static FileChannel lock(Path lockFile) throws IOException {
        long start = System.nanoTime();
        while (System.nanoTime() - start < PATIENCE.toNanos()) {
            FileChannel channel = BusyFiles.retrying(() -> Optional.ofNullable(tryLock(lockFile)))
                    .orElse(null);
            if (channel != null) {
                return channel;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        throw new IOException("waited " + PATIENCE.toMinutes() + " minutes for " + lockFile
                + "; delete it if no other run is recording");
    }

    private static @Nullable FileChannel tryLock(Path lockFile) throws IOException {
        FileChannel channel = FileChannel.open(lockFile, CREATE, WRITE);
        boolean held = false;
        try {
            held = channel.tryLock() != null && channel.size() == 0;
            return held ? channel : null;
        } catch (OverlappingFileLockException heldThroughAnotherClassLoader) {
            return null;
        } finally {
            if (!held) {
                channel.close();
            }
        }
    }

    private static void replace(Path target, boolean create, UnaryOperator<byte[]> change) throws IOException {
        // The name is fixed so that what a killed run has left is cleared away by the next.
        Path temporary = beside(target, ".tmp");
        tryToDelete(temporary);
        byte[] before = read(target);
        byte[] after = change.apply(before);
        if (Arrays.equals(before, after) && (!create || Files.exists(target))) {
            return;
        }
        try {
            try (FileChannel out = BusyFiles.retrying(() -> FileChannel.open(temporary, CREATE_NEW, WRITE))) {
                ByteBuffer remaining = ByteBuffer.wrap(after);
                while (remaining.hasRemaining()) {
                    out.write(remaining);
                }
                out.force(true);
            }
            if (Files.exists(target)) {
                copyAttributes(target, temporary);
            }
            BusyFiles.retrying(() -> Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE));
        } finally {
            tryToDelete(temporary);
        }
    }

    private static void copyAttributes(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view != null) {
            PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
            view.setPermissions(old.permissions());
            try {
                view.setGroup(old.group());
                view.setOwner(old.owner());
            } catch (FileSystemException ignored) {
                // Only root may give a file away, as it must when it records in a container.
            }
        }
    }

    private static Path beside(Path target, String suffix) {
        return target.resolveSibling("." + target.getFileName() + suffix);
    }
}
