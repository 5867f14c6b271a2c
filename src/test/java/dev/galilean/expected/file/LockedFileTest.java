package dev.galilean.expected.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LockedFileTest {
    @TempDir
    Path folder;

    private static void append(Path file, String text) throws IOException {
        LockedFile.update(file, false, bytes -> (new String(bytes, UTF_8) + text).getBytes(UTF_8));
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .toList();
        }
    }

    @Test
    void createsFoldersAndLeavesNothingElse() throws IOException {
        append(folder.resolve("a/b/list.txt"), "x");
        append(folder.resolve("unchanged.txt"), "");
        assertThat(folder.resolve("a/b/list.txt")).hasContent("x");
        assertThat(files()).containsExactly("list.txt");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsLinksAndPermissions() throws IOException {
        Path real = Files.setPosixFilePermissions(
                Files.writeString(folder.resolve("real.txt"), "a"), PosixFilePermissions.fromString("rw-rw----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.txt"), real);
        append(link, "b");
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("ab");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-rw----");
    }

    @Test
    void aChangeThatThrowsLeavesTheFileAndFreesTheLock() throws IOException {
        Path file = Files.writeString(folder.resolve("list.txt"), "old");
        assertThatThrownBy(() -> LockedFile.update(file, false, bytes -> {
                    throw new IllegalStateException("no");
                }))
                .hasMessage("no");
        assertThat(files()).containsExactly("list.txt");
        append(file, " new");
        assertThat(file).hasContent("old new");
    }

    @Test
    void waitsWhileTheLockIsHeldAndDoesNotTrustOneThatWasGivenUp() throws Exception {
        Path file = folder.resolve("list.txt");
        Path lockFile = folder.resolve(".list.txt.lock");
        FutureTask<Void> writer = new FutureTask<>(() -> {
            append(file, "x");
            return null;
        });
        try (FileChannel holder = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            assertThat(holder.lock().isValid()).isTrue();
            new Thread(writer).start();
            assertThatThrownBy(() -> writer.get(150, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
            holder.write(ByteBuffer.allocate(1));
        }
        assertThatThrownBy(() -> writer.get(150, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        Files.delete(lockFile);
        writer.get(1, TimeUnit.MINUTES);
        assertThat(file).hasContent("x");
    }

    static class Appender {
        public static void main(String[] arguments) throws IOException {
            for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
                append(Path.of(arguments[0]), arguments[2] + i + "\n");
            }
        }
    }

    private static Process appender(Path file, int lines, String prefix) throws IOException {
        return new Fork()
                .builder(Appender.class, file.toString(), String.valueOf(lines), prefix)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    @Test
    @Tag(Fork.TAG)
    void severalJvmsLoseNoLine() throws Exception {
        Path file = folder.resolve("list.txt");
        for (Process process : List.of(appender(file, 150, "a"), appender(file, 150, "b"), appender(file, 150, "c"))) {
            assertThat(process.waitFor()).isZero();
        }
        assertThat(Files.readAllLines(file)).hasSize(450).doesNotHaveDuplicates();
        assertThat(files()).containsExactly("list.txt");
    }

    @Test
    @Tag(Fork.TAG)
    @Timeout(120)
    void aJvmKilledWhileWritingLeavesAWholeFile() throws Exception {
        String old = "# padding\n".repeat(1_000_000);
        Path file = Files.writeString(folder.resolve("list.txt"), old);
        Process process = appender(file, 10_000, "a");
        try {
            while (!Files.exists(folder.resolve(".list.txt.tmp")) && process.isAlive()) {
                Thread.onSpinWait();
            }
            assertThat(process.isAlive()).isTrue();
        } finally {
            process.destroyForcibly().waitFor();
        }
        String left = Files.readString(file);
        assertThat(left.startsWith(old) && left.endsWith("\n")).isTrue();
        append(file, "next\n");
        assertThat(files()).containsExactly("list.txt");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsTheOwnerWhereItMay() throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"), "Only root may give a file away");
        Path file = Files.writeString(folder.resolve("list.txt"), "a");
        Files.setAttribute(file, "unix:uid", 4242);
        Files.setAttribute(file, "unix:gid", 4343);
        append(file, "b");
        assertThat(Files.readAttributes(file, "unix:uid,gid")).isEqualTo(Map.of("uid", 4242, "gid", 4343));
    }

    @Test
    void aFolderIsMadeOnlyForAFileThatIsToExist() throws IOException {
        append(folder.resolve("needless/list.txt"), "");
        LockedFile.update(folder.resolve("wanted/list.txt"), true, bytes -> bytes);
        assertThat(folder.resolve("needless")).doesNotExist();
        assertThat(folder.resolve("wanted/list.txt")).isEmptyFile();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLockThatIsDeletedTellsThoseWhoStillWaitOnIt() throws IOException {
        try (FileChannel waiting = FileChannel.open(
                folder.resolve(".list.txt.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            append(folder.resolve("list.txt"), "x");
            assertThat(waiting.size()).isOne();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLockThatCannotBeDeletedStaysEmptyForTheNextRun() throws IOException {
        Path lockFile = folder.resolve(".list.txt.lock");
        try (FileChannel waiting = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            LockedFile.update(folder.resolve("list.txt"), false, bytes -> {
                // Not even root can delete a folder with something in it.
                assertThat(lockFile.toFile().delete()
                                && lockFile.resolve("a").toFile().mkdirs())
                        .isTrue();
                return bytes;
            });
            assertThat(waiting.size()).isZero();
        }
    }
}
