package com.acme;

import java.util.List;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

@RunWith(Parameterized.class)
public class ShopFourTest {
    @Parameterized.Parameter
    public String code;

    @Parameterized.Parameters(name = "{0}")
    public static List<String> codes() {
        return List.of("EUR", "JPY");
    }

    @Test
    public void rate() {
        if (code.equals("JPY")) {
            Bug.show();
        }
    }
}
