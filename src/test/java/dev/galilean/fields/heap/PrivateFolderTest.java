package dev.galilean.fields.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.UserPrincipal;
import org.junit.jupiter.api.Test;

class PrivateFolderTest {
    @Test
    void anAccessListLetsOnlyTheOwnerAtTheFolderAndWhatIsInIt() throws IOException {
        AclFileAttributeView access = mock(AclFileAttributeView.class);
        UserPrincipal owner = () -> "ann";
        when(access.getOwner()).thenReturn(owner);
        PrivateFolder.restrictToOwner(access);
        verify(access)
                .setAcl(argThat(list -> list.size() == 1
                        && list.get(0).principal().equals(owner)
                        && list.get(0).flags().contains(AclEntryFlag.FILE_INHERIT)));
    }

    @Test
    void closingDeletesTheFolderWithItsFiles() throws IOException {
        Path dump;
        try (PrivateFolder folder = PrivateFolder.create()) {
            dump = Files.createFile(folder.path().resolve("dump"));
        }
        assertThat(dump.getParent()).doesNotExist();
    }
}
