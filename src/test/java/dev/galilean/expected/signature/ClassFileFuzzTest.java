package dev.galilean.expected.signature;

import static org.assertj.core.api.Assertions.catchThrowable;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Fuzzing;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class ClassFileFuzzTest {
    @Test
    void aChangedClassFileGivesAPlaceOrNone(@TempDir Path folder) throws IOException, InterruptedException {
        Fuzzing.inSmallJvm(ClassFileFuzzTest.class, folder);
    }

    public static class Sample implements Runnable {
        @Override
        public void run() {
            try (StringReader in = new StringReader("a")) {
                List.of(1L, 2.0)
                        .forEach(each -> new Object() {
                            void check() {
                                switch (each.intValue()) {
                                    case 1, 2, 3 -> throw new IllegalStateException("no " + each + in);
                                    default -> {}
                                }
                            }
                        }.check());
            } finally {
                Thread.interrupted();
            }
        }
    }

    public static void main(String[] arguments) throws InterruptedException {
        Throwable thrown = catchThrowable(new Sample()::run);
        List<byte[]> words = Stream.of(
                        "00", "ff", "ffff", "7fffffff", "80000000", "aa", "ab", "c4", "ba", "bf", "b6", "0001")
                .map(HexFormat.of()::parseHex)
                .toList();
        Fuzzing.run(
                5000,
                random -> TestFrames.of(thrown, new TestCode(List.of(new Damaging(words, random).sample()), "run"))
                                .place()
                        != null);
    }

    /** Loads the sample as it is, and hands out changed copies of its files. */
    private static final class Damaging extends ClassLoader {
        private final List<byte[]> words;
        private final Random random;

        Damaging(List<byte[]> words, Random random) {
            this.words = words;
            this.random = random;
        }

        Class<?> sample() {
            byte[] bytes = read(Sample.class.getName().replace('.', '/') + ".class");
            return defineClass(Sample.class.getName(), bytes, 0, bytes.length);
        }

        @Override
        public InputStream getResourceAsStream(String name) {
            return new ByteArrayInputStream(
                    random.nextInt(4) == 0 ? read(name) : Fuzzing.mutated(read(name), words, random));
        }

        private static byte[] read(String name) {
            try (InputStream in = getSystemResourceAsStream(name)) {
                return in == null ? new byte[0] : in.readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
