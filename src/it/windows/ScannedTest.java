import static org.junit.jupiter.api.Assertions.fail;

import java.io.FileInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Keeps the file open past the end of the run, as a virus scanner may. Windows lets nobody replace it meanwhile. */
class ScannedTest {
    @Test
    void fails() throws IOException {
        FileInputStream open = new FileInputStream(System.getProperty("galilean.expected.file"));
        Thread scanner = new Thread(() -> {
            try (open) {
                Thread.sleep(Long.getLong("millis"));
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        scanner.setDaemon(true);
        scanner.start();
        fail("known");
    }
}
