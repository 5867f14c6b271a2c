package com.acme;

import io.cucumber.java.en.Given;
import org.junit.platform.suite.api.IncludeEngines;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

@Suite
@IncludeEngines("cucumber")
@SelectPackages("features")
public class ShopCucumberTest {
    @Given("a cart in {word}")
    public void cart(String code) {
        if (code.equals("JPY")) {
            Bug.show();
        } else if (code.equals("XXX")) {
            Bug.endTheJvm();
        }
    }
}
