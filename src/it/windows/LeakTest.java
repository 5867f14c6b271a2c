import dev.galilean.fields.ExpectCollected;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LeakTest {
    static final List<Object> OPEN = new ArrayList<>();

    @ExpectCollected
    Object session = new Object();

    @Test
    void leaks() {
        OPEN.add(session);
    }
}
