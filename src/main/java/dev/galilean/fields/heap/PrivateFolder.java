package dev.galilean.fields.heap;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A temporary folder that only its owner can open, since a heap dump holds every secret of the run. */
record PrivateFolder(Path path) implements AutoCloseable {
    private static final int DELETE_ATTEMPTS = 10;

    /** With POSIX permissions the JDK sees to that. Windows would give the folder the access list of its parent. */
    static PrivateFolder create() throws IOException {
        PrivateFolder folder = new PrivateFolder(Files.createTempDirectory("galilean-heap"));
        folder.path.toFile().deleteOnExit();
        AclFileAttributeView access = Files.getFileAttributeView(folder.path, AclFileAttributeView.class);
        if (access != null && Files.getFileAttributeView(folder.path, PosixFileAttributeView.class) == null) {
            restrictToOwner(access);
        }
        return folder;
    }

    static void restrictToOwner(AclFileAttributeView access) throws IOException {
        access.setAcl(List.of(AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(access.getOwner())
                .setPermissions(AclEntryPermission.values())
                .setFlags(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT)
                .build()));
    }

    /** Windows removes a mapped file only when its mapping ends, and only a collection ends that. */
    @Override
    public void close() {
        File folder = path.toFile();
        for (int attempt = 0; attempt < DELETE_ATTEMPTS; attempt++) {
            Stream.ofNullable(folder.listFiles()).flatMap(Stream::of).forEach(File::delete);
            if (folder.delete() || !folder.exists()) {
                return;
            }
            System.gc();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }
}
