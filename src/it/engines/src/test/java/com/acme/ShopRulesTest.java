package com.acme;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

@AnalyzeClasses(packages = "com.acme")
class ShopRulesTest {
    @ArchTest
    static final ArchRule RULE = noClasses()
            .should()
            .haveSimpleName(System.getProperty("bug") == null ? "None" : "Bug")
            .as(System.getProperty("bug", "fixed"));
}
