package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.galilean.fields.ExpectCollected;
import dev.galilean.fields.ReleaseFields;
import dev.galilean.fields.ResetFields;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;

@ResetFields
@ReleaseFields
@TestInstance(Lifecycle.PER_CLASS)
class CatalogSuite {
    /** Stands for a listener that keeps the instance alive after the run. */
    static final List<CatalogSuite> HELD = new ArrayList<>();

    final List<String> products = new ArrayList<>(List.of("tea"));

    @ExpectCollected
    byte[] images = new byte[5_000_000];

    @BeforeAll
    void register() {
        HELD.add(this);
    }

    @RepeatedTest(value = 2, name = "addsProduct() #{currentRepetition}")
    void addsProduct() {
        products.add("coffee");
        Demo.say("@ResetFields: the catalog holds " + products);
        assertEquals(List.of("tea", "coffee"), products);
    }
}
