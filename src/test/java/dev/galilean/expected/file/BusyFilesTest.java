package dev.galilean.expected.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class BusyFilesTest {
    private int attempts;

    private String refusedTwice(IOException refusal) throws IOException {
        if (++attempts <= 2) {
            throw refusal;
        }
        return "done";
    }

    @Test
    void aFileThatIsInUseIsTriedAgain() throws IOException {
        for (IOException refusal :
                List.of(new AccessDeniedException("a"), new FileSystemException("a", null, "in use"))) {
            attempts = 0;
            assertThat(BusyFiles.retrying(BusyFiles.PATIENCE, () -> refusedTwice(refusal)))
                    .isEqualTo("done");
        }
    }

    @Test
    void theRefusalIsThrownOnceTheTimeIsUp() {
        assertThatThrownBy(() -> BusyFiles.retrying(Duration.ZERO, () -> refusedTwice(new AccessDeniedException("a"))))
                .isInstanceOf(AccessDeniedException.class);
    }

    @Test
    void aMissingFileIsNotTriedAgain() {
        assertThatThrownBy(
                        () -> BusyFiles.retrying(BusyFiles.PATIENCE, () -> refusedTwice(new NoSuchFileException("a"))))
                .isInstanceOf(NoSuchFileException.class);
    }
}
