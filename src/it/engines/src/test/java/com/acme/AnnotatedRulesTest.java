package com.acme;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import dev.galilean.fields.ReleaseFields;

@AnalyzeClasses(packages = "com.acme")
@ReleaseFields
class AnnotatedRulesTest {
    @ArchTest
    static final ArchRule RULE = classes().should().resideInAPackage("com.acme");
}
