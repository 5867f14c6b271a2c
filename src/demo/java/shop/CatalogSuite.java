package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.galilean.fields.ResetFields;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.TestInstance;

@DisplayName("Fields that are put back after each test")
@ResetFields
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CatalogSuite {
    final List<String> products = new ArrayList<>(List.of("tea"));

    @RepeatedTest(value = 2, name = "addsCoffee #{currentRepetition}")
    void addsCoffee() {
        products.add("coffee");
        Demo.say("@ResetFields: the catalog holds " + products);
        assertEquals(List.of("tea", "coffee"), products);
    }
}
